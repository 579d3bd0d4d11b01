// What the service worker shows for a push from the companion. The format is Declarative Web Push.

export interface PushedData {
  json(): unknown;
}

/** A browser ends the subscription of a worker that shows nothing, so even an unreadable push is shown. */
export function pushedNotice(data: PushedData | null): [title: string, options: NotificationOptions] {
  let fields: Record<string, unknown> = {};
  try {
    fields = Object((data?.json() as { notification?: unknown } | undefined)?.notification);
  } catch {
    // It then has only the app's name.
  }
  const [title, body, tag, lang] = ['title', 'body', 'tag', 'lang'].map((name) =>
    typeof fields[name] === 'string' ? fields[name] : undefined,
  );
  return [title ?? 'Tender', { body, tag, lang, icon: 'icons/icon-192.png' }];
}

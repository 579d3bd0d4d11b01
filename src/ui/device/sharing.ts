// Getting text and files out of the app.
import { DeviceError, exceptionName } from './errors.ts';

export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch (cause) {
    if (!copyByCommand(text))
      throw new DeviceError('ClipboardRefused', 'The browser does not let Tender copy.', { cause });
  }
}

/** The older way, which also works on a page without HTTPS. */
function copyByCommand(text: string): boolean {
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', supply);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', supply);
  return copied;
}

/** Opens the share sheet, or copies where there is none. */
export async function shareText(text: string): Promise<'shared' | 'copied' | 'cancelled'> {
  try {
    await navigator.share({ text });
    return 'shared';
  } catch (error) {
    if (exceptionName(error) === 'AbortError') return 'cancelled';
    await copyText(text);
    return 'copied';
  }
}

export function download(content: Blob, fileName: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  // The browser reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Prints a copy of `element` alone, with the page's styles. */
export function printOnly(element: Element): void {
  const copy = document.body.appendChild(element.cloneNode(true) as Element);
  copy.setAttribute('data-printed', '');
  const rules = new CSSStyleSheet();
  rules.replaceSync(
    '@media print { body > :not([data-printed]) { display: none !important } }' +
      '@media screen { [data-printed] { display: none !important } }',
  );
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, rules];
  const restore = (): void => {
    copy.remove();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== rules);
  };
  addEventListener('afterprint', restore, { once: true });
  print();
}

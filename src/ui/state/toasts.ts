import { create } from 'zustand';

const SHOWN_MS = 4000;

export const useToasts = create<{ shown?: { message: string; id: number }; spoken?: string }>(() => ({}));

let count = 0;

/** A short confirmation that is shown and read aloud. */
export function toast(message: string): void {
  const id = ++count;
  useToasts.setState({ shown: { message, id } });
  setTimeout(() => id === count && useToasts.setState({ shown: undefined }), SHOWN_MS);
}

/** Read aloud only: for a change that the eye sees anyway. */
export function announce(message: string): void {
  useToasts.setState({ spoken: message });
  setTimeout(
    () => useToasts.setState(({ spoken }) => ({ spoken: spoken === message ? undefined : spoken })),
    SHOWN_MS,
  );
}

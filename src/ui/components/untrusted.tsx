import type { ReactNode } from 'react';
import { plainText } from '../text/plain-text.ts';

/** Text that someone else wrote. It is never markup, and cannot reorder or cover what stands around it. */
export function Untrusted({ text, multiline = false }: { text: string; multiline?: boolean }): ReactNode {
  return (
    <bdi className={multiline ? 'untrusted multiline' : 'untrusted'}>{plainText(text, { multiline })}</bdi>
  );
}

import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { copyText as writeClipboard } from '../device/sharing.ts';
import { toast } from '../state/toasts.ts';
import { textNow, useText } from '../text/catalogue.ts';
import { abbreviated, plainText } from '../text/plain-text.ts';
import { IconButton } from './button.tsx';
import { text } from './text.ts';
import './copy.css';

export async function copyText(value: string, done = textNow(text).copied): Promise<void> {
  try {
    await writeClipboard(value);
    toast(done);
  } catch {
    toast(textNow(text).copyRefused);
  }
}

/** A key, code or command with a button that copies all of it. `label` says what it is. */
export function Copyable({
  label,
  value,
  short,
}: {
  label: string;
  value: string;
  short?: boolean;
}): ReactNode {
  const t = useText(text);
  return (
    <div className="copyable">
      <code translate="no">{plainText(short ? abbreviated(value, 12) : value, { multiline: true })}</code>
      <IconButton icon={Copy} label={t.copyThe(label)} onClick={() => void copyText(value)} />
    </div>
  );
}

import type { ReactNode } from 'react';
import { Notice } from '../../components/feedback.tsx';
import { useText } from '../../text/catalogue.ts';
import { text } from './pairing-text.ts';

/** For where a seed is about to be made or typed. The browser trusts this same machine without HTTPS. */
export function PlainHttpWarning(): ReactNode {
  const t = useText(text);
  if (isSecureContext) return null;
  return (
    <Notice tone="bad" title={t.plainTitle}>
      {t.plainAbout}
    </Notice>
  );
}

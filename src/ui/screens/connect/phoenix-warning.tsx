import type { ReactNode } from 'react';
import { Notice } from '../../components/feedback.tsx';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

export function PhoenixWarning(): ReactNode {
  const t = useText(text);
  return (
    <Notice tone="warn" title={t.acinqTitle}>
      {t.acinqAbout}
    </Notice>
  );
}

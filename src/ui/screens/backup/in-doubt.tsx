import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { Notice } from '../../components/feedback.tsx';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

/** For an offer that is not answered because its part of the backup cannot be read. */
export function InDoubt(): ReactNode {
  const t = useText(text);
  const see = (
    <Button compact to="/backup">
      {t.seeBackup}
    </Button>
  );
  return (
    <Notice tone="warn" title={t.inDoubt} actions={see}>
      {t.inDoubtAbout}
    </Notice>
  );
}

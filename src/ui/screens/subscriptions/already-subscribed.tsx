import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { Notice } from '../../components/feedback.tsx';
import { Toggle } from '../../components/fields.tsx';
import { pathTo } from '../../routing/router.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

interface Props {
  readonly subscriptionId: string;
  readonly another: boolean;
  readonly onChange: (another: boolean) => void;
}

/** For a recurring offer that is scanned again: the way to its subscription, or a second one on purpose. */
export function AlreadySubscribed({ subscriptionId, another, onChange }: Props): ReactNode {
  const t = useText(text);
  const see = (
    <Button compact to={pathTo('subscription', subscriptionId)}>
      {t.seeRunning}
    </Button>
  );
  return (
    <>
      <Notice tone="warn" title={t.alreadySubscribed} actions={see} />
      <Toggle label={t.another} hint={t.anotherAbout} checked={another} onChange={onChange} />
    </>
  );
}

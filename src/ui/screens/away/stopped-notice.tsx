import { MoonStar } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { Notice } from '../../components/feedback.tsx';
import { useStatus } from '../../state/status.ts';
import { useText } from '../../text/catalogue.ts';
import { useIsPaired } from './answerer.ts';
import { text } from './text.ts';

export function StoppedNotice(): ReactNode {
  const t = useText(text);
  const { status, lost } = useStatus();
  const isPaired = useIsPaired();
  if (status?.plugin !== 'stopped' || lost) return null;
  const look = (
    <Button compact to="/away">
      {t.whatToDo}
    </Button>
  );
  return (
    <Notice
      tone="warn"
      icon={MoonStar}
      title={isPaired ? t.companionStopped : t.states.stopped.title}
      actions={look}
    >
      {t.states.stopped.about}
    </Notice>
  );
}

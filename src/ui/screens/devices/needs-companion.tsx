import type { ReactNode } from 'react';
import type { Failure } from '../../../workers/api.ts';
import { Button } from '../../components/button.tsx';
import { FailureNotice, Notice } from '../../components/feedback.tsx';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

/** Why a call to the companion failed, with what to do. */
export function CompanionFailure(props: { failure: Failure | undefined; onRetry?: () => void }): ReactNode {
  const t = useText(text);
  const code = props.failure?.code;
  if (code === 'CompanionStopped')
    return (
      <Notice tone="warn" title={t.stopped}>
        {t.stoppedAbout}
      </Notice>
    );
  if (code !== 'NotPaired' && code !== 'NoNode') return <FailureNotice {...props} />;
  const scan = (
    <Button compact to="/connect">
      {t.scan}
    </Button>
  );
  return (
    <Notice title={t.notPaired} actions={scan}>
      {t.notPairedAbout}
    </Notice>
  );
}

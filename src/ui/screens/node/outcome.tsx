// How opening or closing a channel ended.
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Failure } from '../../../workers/api.ts';
import { Button } from '../../components/button.tsx';
import { Copyable } from '../../components/copy.tsx';
import { Empty, FailureNotice, Notice } from '../../components/feedback.tsx';
import { Fact, Facts } from '../../components/list.tsx';
import { Card, Screen } from '../../components/screen.tsx';
import { goBack } from '../../routing/router.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

/** The request may have reached the node, though no answer came. */
const UNCERTAIN = ['LinkLost', 'Interrupted', 'NoReply', 'UnexpectedReply'];

export function Outcome({ title, about, txid }: { title: string; about: string; txid?: string }): ReactNode {
  const t = useText(text);
  const done = (
    <Button kind="primary" onClick={() => goBack('/node')}>
      {t.done}
    </Button>
  );
  return (
    <Screen title={t.channels} back="/node" footer={done}>
      <Empty icon={Check} tone="good" title={title}>
        {about}
      </Empty>
      {txid && (
        <Card>
          <Facts>
            <Fact label={t.transaction}>
              <Copyable label={t.transaction} value={txid} />
            </Fact>
          </Facts>
        </Card>
      )}
    </Screen>
  );
}

export function ChannelFailure({ failure }: { failure: Failure | undefined }): ReactNode {
  const t = useText(text);
  return (
    <>
      <FailureNotice failure={failure} />
      {failure && UNCERTAIN.includes(failure.code) && <Notice tone="warn">{t.checkFirst}</Notice>}
    </>
  );
}

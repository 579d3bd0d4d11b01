import { PenLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../../workers/client.ts';
import { Button } from '../../components/button.tsx';
import { Await, FailureNotice, Notice } from '../../components/feedback.tsx';
import { Screen } from '../../components/screen.tsx';
import { SeedWords } from '../../components/seed-words.tsx';
import { Steps } from '../../components/steps.tsx';
import { useAction, useLoad } from '../../state/async.ts';
import { isPractice } from '../../state/session.ts';
import { useText } from '../../text/catalogue.ts';
import { createWallet, useSetup } from './setup.ts';
import { text } from './text.ts';

/** Coming back to this screen must show the words that are already on paper. */
async function freshMnemonic(): Promise<string> {
  const fresh = useSetup.getState().fresh ?? (await api.tools.newMnemonic());
  useSetup.setState({ fresh });
  return fresh;
}

export default function Create(): ReactNode {
  const t = useText(text);
  const mnemonic = useLoad(freshMnemonic);
  const skip = useAction(async () =>
    createWallet({ mnemonic: await freshMnemonic(), passphrase: '' }, { kind: 'none' }),
  );
  const footer = mnemonic.ready && (
    <>
      <Button kind={isPractice ? 'secondary' : 'primary'} to="/prove">
        {t.written}
      </Button>
      {isPractice && (
        <Button kind="primary" busy={skip.busy} onClick={skip.run}>
          {t.skip}
        </Button>
      )}
    </>
  );
  return (
    <Screen title={t.seedTitle} back="/" footer={footer}>
      <Steps at={1} />
      <p className="muted">{isPractice ? t.practiceSeed : t.seedAbout}</p>
      <Await loaded={mnemonic}>{(words) => <SeedWords words={words.split(' ')} />}</Await>
      {!isPractice && <Notice icon={PenLine}>{t.seedWarning}</Notice>}
      <FailureNotice failure={skip.failure} />
    </Screen>
  );
}

import { type ReactNode, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { TextField } from '../../components/fields.tsx';
import { Screen } from '../../components/screen.tsx';
import { Steps } from '../../components/steps.tsx';
import { Redirect } from '../../routing/redirect.tsx';
import { navigate } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { isPractice } from '../../state/session.ts';
import { useText } from '../../text/catalogue.ts';
import { SeedPassphrase, useSeedPassphrase } from './seed-passphrase.tsx';
import { createWallet, useSetup } from './setup.ts';
import { text } from './text.ts';

/** One word from each third of the twelve. */
function positionsToAsk(): number[] {
  return [0, 4, 8].map((start) => start + Math.floor(Math.random() * 4));
}

export default function Prove(): ReactNode {
  const t = useText(text);
  const { fresh = '' } = useSetup();
  const [positions] = useState(positionsToAsk);
  const [typed, setTyped] = useState<Record<number, string>>({});
  const [tried, setTried] = useState(false);
  const extra = useSeedPassphrase();
  const isWrong = (position: number): boolean =>
    typed[position]?.trim().toLowerCase() !== fresh.split(' ')[position];
  const proceed = useAction(async () => {
    setTried(true);
    if (positions.some(isWrong) || extra.differs) return;
    const ready = { mnemonic: fresh, passphrase: extra.value };
    if (isPractice) return createWallet(ready, { kind: 'none' });
    useSetup.setState({ ready });
    navigate('/protect');
  });
  if (!fresh) return <Redirect from="prove" to="/" />;
  const footer = (
    <Button submit kind="primary" busy={proceed.busy}>
      {t.continue}
    </Button>
  );
  return (
    <Screen title={t.proveTitle} back="/create" footer={footer} onSubmit={proceed.run}>
      <Steps at={2} />
      <p className="muted">{t.proveAbout}</p>
      {positions.map((position) => (
        <TextField
          key={position}
          code
          label={t.word(position + 1)}
          value={typed[position] ?? ''}
          error={tried && isWrong(position) && t.wrongWord(position + 1)}
          onChange={(word) => setTyped({ ...typed, [position]: word })}
        />
      ))}
      <SeedPassphrase draft={extra} about={t.newExtraAbout} tried={tried} />
      <FailureNotice failure={proceed.failure} />
    </Screen>
  );
}

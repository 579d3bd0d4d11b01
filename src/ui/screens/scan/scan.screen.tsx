import { Keyboard, Nfc, Users } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { Button, IconButton } from '../../components/button.tsx';
import { FailureNotice, Waiting } from '../../components/feedback.tsx';
import { Scanner } from '../../components/scanner.tsx';
import { Screen } from '../../components/screen.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { TagSheet } from '../../components/tag-sheet.tsx';
import { takeLaunchInput, useLaunchInput } from '../../device/launch.ts';
import { nfcSupport } from '../../device/nfc.ts';
import { readFile } from '../../device/scanner/brought-input.ts';
import { navigate } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { useText } from '../../text/catalogue.ts';
import { asFailure } from '../../text/failure.ts';
import { useConnectForm } from '../connect/form.ts';
import { Decoded } from '../pay/decoded.tsx';
import { startPaying } from '../pay/start.ts';
import { textOfTag } from './tag.ts';
import { text } from './text.ts';
import { TypedCode } from './typed-code.tsx';

/** A pairing code leads to the connect screen, filled in. Nothing connects until the person says so. */
async function follow(input: string | Blob, onProof: (proof: string) => void): Promise<void> {
  const code = typeof input === 'string' ? input : await readFile(input);
  try {
    await startPaying({ text: code }, { replace: true });
  } catch (error) {
    const { type } = asFailure(error).details;
    if (type === 'payer_proof') return onProof(code);
    if (type !== 'connection') throw error;
    useConnectForm.setState({ address: code });
    navigate('/connect', { replace: true });
  }
}

export default function Scan(): ReactNode {
  const t = useText(text);
  const [sheet, setSheet] = useState<'typed' | 'tag'>();
  const [proof, setProof] = useState<string>();
  const open = useAction((input: string | Blob) => follow(input, setProof));
  const launched = useLaunchInput(({ input }) => input);
  const openLaunched = useEffectEvent(() => {
    const input = takeLaunchInput();
    if (input) open.run(input);
  });
  useEffect(() => openLaunched(), [launched]);
  const close = (): void => setSheet(undefined);
  const actions = nfcSupport() === 'available' && (
    <IconButton icon={Nfc} label={t.tap} onClick={() => setSheet('tag')} />
  );
  return (
    <Screen title={t.title} back="/" actions={actions}>
      <Scanner
        onText={open.run}
        notice={open.busy ? <Waiting label={t.reading} /> : <FailureNotice failure={open.failure} />}
      >
        <Button icon={Keyboard} onClick={() => setSheet('typed')}>
          {t.type}
        </Button>
        <Button icon={Users} to="/contacts">
          {t.contacts}
        </Button>
      </Scanner>
      {sheet === 'tag' && (
        <TagSheet title={t.tap} onTag={(signal) => textOfTag(signal).then(open.run)} onClose={close} />
      )}
      {proof && (
        <Sheet title={t.proof} onClose={() => setProof(undefined)}>
          <Decoded code={proof} />
        </Sheet>
      )}
      {sheet === 'typed' && <TypedCode onCode={(code) => follow(code, setProof)} onClose={close} />}
    </Screen>
  );
}

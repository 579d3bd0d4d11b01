// Adding, changing and removing the passphrase and the passkey.
import { Fingerprint, KeyRound } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Key, Locks } from '../../../workers/api.ts';
import { api, realm } from '../../../workers/client.ts';
import { Button } from '../../components/button.tsx';
import { Badge, FailureNotice, Notice } from '../../components/feedback.tsx';
import { List, Row } from '../../components/list.tsx';
import { useNewPassphrase } from '../../components/new-passphrase.tsx';
import { Section } from '../../components/screen.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { createPasskey, passkeysMayWork } from '../../device/passkey.ts';
import { useAction, useLoad } from '../../state/async.ts';
import { toast } from '../../state/toasts.ts';
import { useText } from '../../text/catalogue.ts';
import { hasKey, KeySheet } from './key-sheet.tsx';
import { text } from './text.ts';

type Step =
  | { readonly step: 'choose' | 'remove'; readonly kind: keyof Locks }
  | { readonly step: 'confirm'; readonly next: Key };

interface StepProps {
  readonly locks: Locks;
  readonly onStep: (step?: Step) => void;
}

export function Keys({ locks }: { locks: Locks }): ReactNode {
  const t = useText(text);
  const [step, setStep] = useState<Step>();
  const mayAddPasskey = useLoad(passkeysMayWork).value ?? true;
  const badge = (isSet: unknown): ReactNode => (
    <Badge tone={isSet ? 'good' : 'plain'}>{isSet ? t.isSet : t.notSet}</Badge>
  );
  const passkeyStep: Step = { step: locks.passkey ? 'remove' : 'choose', kind: 'passkey' };
  const hasPasskeys = mayAddPasskey || locks.passkey;
  return (
    <Section title={t.keys}>
      {!hasKey(locks) && <Notice>{t.noKeys}</Notice>}
      <List>
        <Row
          icon={KeyRound}
          title={t.passphrase}
          detail={t.passphraseAbout}
          value={badge(locks.passphrase)}
          onClick={() => setStep({ step: 'choose', kind: 'passphrase' })}
        />
        <Row
          icon={Fingerprint}
          title={t.passkey}
          detail={hasPasskeys ? t.passkeyAbout : t.noPasskeys}
          value={badge(locks.passkey)}
          onClick={hasPasskeys ? () => setStep(passkeyStep) : undefined}
        />
      </List>
      {step?.step === 'choose' && step.kind === 'passphrase' && (
        <ChoosePassphrase locks={locks} onStep={setStep} />
      )}
      {step?.step === 'choose' && step.kind === 'passkey' && <ChoosePasskey locks={locks} onStep={setStep} />}
      {step?.step === 'remove' && <Remove kind={step.kind} locks={locks} onStep={setStep} />}
      {step?.step === 'confirm' && (
        <KeySheet
          title={step.next.kind === 'passkey' ? t.addPasskey : t.setPassphrase}
          about={t.confirmWithKey}
          action={t.confirm}
          locks={locks}
          onKey={(key, progress) => api.session.setKey(key, step.next, progress).then(() => toast(t.saved))}
          onClose={() => setStep(undefined)}
        />
      )}
    </Section>
  );
}

function ChoosePassphrase({ locks, onStep }: StepProps): ReactNode {
  const t = useText(text);
  const { fields, take } = useNewPassphrase();
  const submit = (): void => {
    const passphrase = take();
    if (passphrase !== undefined) onStep({ step: 'confirm', next: { kind: 'passphrase', passphrase } });
  };
  return (
    <Sheet
      title={locks.passphrase ? t.changePassphrase : t.setPassphrase}
      onSubmit={submit}
      onClose={() => onStep()}
    >
      {fields}
      <Button submit kind="primary">
        {t.continue}
      </Button>
      {locks.passphrase && locks.passkey && (
        <Button kind="quiet" onClick={() => onStep({ step: 'remove', kind: 'passphrase' })}>
          {t.removePassphrase}
        </Button>
      )}
    </Sheet>
  );
}

function ChoosePasskey({ onStep }: StepProps): ReactNode {
  const t = useText(text);
  const name = realm === 'practice' ? 'Tender (practice)' : 'Tender';
  const create = useAction(async () => onStep({ step: 'confirm', next: await createPasskey(name) }));
  return (
    <Sheet title={t.addPasskey} onSubmit={create.run} onClose={() => onStep()}>
      <p className="muted">{t.addPasskeyAbout}</p>
      <FailureNotice failure={create.failure} />
      <Button submit kind="primary" icon={Fingerprint} busy={create.busy}>
        {t.continue}
      </Button>
    </Sheet>
  );
}

function Remove({ kind, locks, onStep }: StepProps & { kind: keyof Locks }): ReactNode {
  const t = useText(text);
  const isPasskey = kind === 'passkey';
  const title = isPasskey ? t.removePasskey : t.removePassphrase;
  const remaining = isPasskey ? { ...locks, passkey: undefined } : { ...locks, passphrase: false };
  if (!hasKey(remaining))
    return (
      <Sheet title={t.passkey} onClose={() => onStep()}>
        <p className="muted">{t.lastKey}</p>
        <Button kind="primary" onClick={() => onStep({ step: 'choose', kind: 'passphrase' })}>
          {t.setPassphrase}
        </Button>
      </Sheet>
    );
  return (
    <KeySheet
      title={title}
      about={isPasskey ? t.removePasskeyAbout : t.removePassphraseAbout}
      action={title}
      locks={remaining}
      onKey={(key, progress) => api.session.removeKey(kind, key, progress).then(() => toast(t.saved))}
      onClose={() => onStep()}
    />
  );
}

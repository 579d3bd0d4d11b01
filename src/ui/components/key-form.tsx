import { Fingerprint } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Key, Locks, PasskeyHandle, Progress as KeyProgress } from '../../workers/api.ts';
import { askPasskey } from '../device/passkey.ts';
import { useAction, useAfter } from '../state/async.ts';
import { useText } from '../text/catalogue.ts';
import { Button } from './button.tsx';
import { FailureNotice, Notice, Progress } from './feedback.tsx';
import { PasswordField } from './fields.tsx';
import { Form } from './form.tsx';
import { text } from './text.ts';

interface KeyFormProps {
  readonly locks: Locks;
  /** The submit button's words. */
  readonly action: string;
  /** Puts the cursor in the passphrase field, unless there is a passkey. */
  readonly focused?: boolean;
  readonly onKey: (key: Key, progress: KeyProgress) => Promise<unknown>;
}

/** Asks for whichever keys the wallet has. It is a form of its own: put it in a `Sheet` without `onSubmit`. */
export function KeyForm({ locks, action, focused, onKey }: KeyFormProps): ReactNode {
  const t = useText(text);
  const [passphrase, setPassphrase] = useState('');
  const [done, setDone] = useState(0);
  const field = useRef<HTMLInputElement>(null);
  const takesFocus = focused && !locks.passkey;
  useEffect(() => {
    if (takesFocus) field.current?.focus();
  }, [takesFocus]);
  const give = useAction(async (passkey?: PasskeyHandle) => {
    setDone(0);
    await onKey(passkey ? await askPasskey(passkey) : { kind: 'passphrase', passphrase }, {
      onProgress: setDone,
    });
  });
  return (
    <Form className={locks.passkey ? 'stack passkey-first' : 'stack'} onSubmit={give.run}>
      {locks.passkey && (
        <Button kind="primary" icon={Fingerprint} onClick={() => give.run(locks.passkey)}>
          {t.usePasskey}
        </Button>
      )}
      {locks.passphrase && (
        <PasswordField inputRef={field} label={t.passphrase} value={passphrase} onChange={setPassphrase} />
      )}
      <FailureNotice failure={give.failure} />
      {give.busy && done > 0 && <Stretching label={t.checking} done={done} />}
      {locks.passphrase && (
        <Button
          submit
          kind={locks.passkey ? 'secondary' : 'primary'}
          busy={give.busy}
          disabled={passphrase === ''}
        >
          {action}
        </Button>
      )}
    </Form>
  );
}

/** A browser that compiles its scripts has finished by now, even on a slow phone. */
const SLOW_AFTER_MS = 7000;

/** The progress of stretching a passphrase, and why it is slow where it is. */
export function Stretching({ label, done }: { label: string; done: number }): ReactNode {
  const t = useText(text);
  const isSlow = useAfter(SLOW_AFTER_MS);
  return (
    <>
      <Progress label={label} value={done} max={1} />
      {isSlow && (
        <output>
          <Notice title={t.slow}>{t.slowAbout}</Notice>
        </output>
      )}
    </>
  );
}

import { type ReactNode, useState } from 'react';
import type { Locks, LockReason } from '../../../workers/api.ts';
import { api, switchRealm } from '../../../workers/client.ts';
import { Banknote } from '../../components/banknote.tsx';
import { Button } from '../../components/button.tsx';
import { Notice } from '../../components/feedback.tsx';
import { Toggle } from '../../components/fields.tsx';
import { KeyForm } from '../../components/key-form.tsx';
import { Mark } from '../../components/mark.tsx';
import { Title } from '../../components/screen.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { navigate } from '../../routing/router.ts';
import { isPractice } from '../../state/session.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';
import './lock.css';

export function Lock({ locks, reason }: { locks: Locks; reason: LockReason }): ReactNode {
  const t = useText(text);
  const [forgot, setForgot] = useState(false);
  return (
    <div className="screen lock">
      <Banknote>
        <Mark size={44} />
        <Title className="display">{t.title}</Title>
        <p className="muted">{t.reasons[reason]}</p>
      </Banknote>
      <KeyForm locks={locks} action={t.unlock} onKey={(key, progress) => api.session.unlock(key, progress)} />
      <div className="cluster centered">
        <Button kind="quiet" compact onClick={() => setForgot(true)}>
          {t.forgot}
        </Button>
        {isPractice && (
          <Button kind="quiet" compact onClick={() => switchRealm('real')}>
            {t.leavePractice}
          </Button>
        )}
      </div>
      {forgot && <StartAgain onClose={() => setForgot(false)} />}
    </div>
  );
}

function StartAgain({ onClose }: { onClose: () => void }): ReactNode {
  const t = useText(text);
  const [hasSeed, setHasSeed] = useState(false);
  async function erase(): Promise<void> {
    await api.session.erase();
    navigate('/restore', { replace: true });
  }
  return (
    <ConfirmSheet
      title={t.eraseTitle}
      action={t.erase}
      danger
      disabled={!hasSeed}
      onConfirm={erase}
      onClose={onClose}
    >
      <p>{t.eraseAbout}</p>
      <Notice tone="warn">{t.eraseWarning}</Notice>
      <Toggle label={t.hasSeed} checked={hasSeed} onChange={setHasSeed} />
    </ConfirmSheet>
  );
}

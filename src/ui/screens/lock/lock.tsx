import { QrCode, ScanLine } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Session } from '../../../workers/api.ts';
import { api, switchRealm } from '../../../workers/client.ts';
import { Banknote } from '../../components/banknote.tsx';
import { Button } from '../../components/button.tsx';
import { KeyForm } from '../../components/key-form.tsx';
import { Mark } from '../../components/mark.tsx';
import { Title } from '../../components/screen.tsx';
import { isPractice } from '../../state/session.ts';
import { useText } from '../../text/catalogue.ts';
import { EraseSheet } from '../security/erase-sheet.tsx';
import { text } from './text.ts';
import './lock.css';

export function Lock({ locks, reason, offers }: Extract<Session, { state: 'locked' }>): ReactNode {
  const t = useText(text);
  const [forgot, setForgot] = useState(false);
  return (
    <div className="screen lock">
      <Banknote>
        <Mark size={44} />
        <Title className="display">{t.title}</Title>
        <p className="muted">{t.reasons[reason]}</p>
      </Banknote>
      <div className="columns">
        {offers && (
          <Button icon={QrCode} to="/receive">
            {t.myOffer}
          </Button>
        )}
        <Button icon={ScanLine} to="/scan">
          {t.scan}
        </Button>
      </div>
      <KeyForm
        focused
        locks={locks}
        action={t.unlock}
        onKey={(key, progress) => api.session.unlock(key, progress)}
      />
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
      {forgot && <EraseSheet words={t} next="/restore" onClose={() => setForgot(false)} />}
    </div>
  );
}

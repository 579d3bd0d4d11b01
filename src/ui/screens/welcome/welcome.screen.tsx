import { Download, FlaskConical, ScanLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { switchRealm } from '../../../workers/client.ts';
import { Rosette } from '../../components/banknote.tsx';
import { Button } from '../../components/button.tsx';
import { Mark } from '../../components/mark.tsx';
import { Title } from '../../components/screen.tsx';
import { useInstall } from '../../device/install.ts';
import { useLoad } from '../../state/async.ts';
import { findPracticeNode } from '../../state/practice.ts';
import { isPractice, useSession } from '../../state/session.ts';
import { toast } from '../../state/toasts.ts';
import { useText } from '../../text/catalogue.ts';
import { switchLanguage } from '../../text/language-choice.ts';
import { LANGUAGES, nameOfLanguage, useLanguage } from '../../text/language.ts';
import { PlainHttpWarning } from '../connect/plain-http.tsx';
import { text } from './text.ts';
import './welcome.css';

export default function Welcome(): ReactNode {
  const t = useText(text);
  const practice = useLoad(findPracticeNode).value && !isPractice;
  const evicted = useSession((session) => session.state === 'empty' && session.evicted);
  const install = useInstall();
  const language = useLanguage();
  return (
    <div className="cover on-pine">
      <Rosette />
      <div className="cover-top">
        <span className="wordmark">
          <Mark size={28} />
          Tender
        </span>
        {LANGUAGES.filter((other) => other !== language).map((other) => (
          <Button key={other} kind="quiet" compact onClick={() => switchLanguage(other)}>
            <span lang={other}>{nameOfLanguage(other)}</span>
          </Button>
        ))}
      </div>
      <div className="cover-words stack">
        <Title className="display">{t.headline}</Title>
        <p className="muted">{evicted ? t.evicted : t.promise}</p>
        {install.state === 'ios' && <p className="small">{t.installFirst}</p>}
        <PlainHttpWarning />
      </div>
      <div className="stack tight">
        {practice && (
          <Button kind="honey" icon={FlaskConical} onClick={() => switchRealm('practice', '#/create')}>
            {t.tryPractice}
          </Button>
        )}
        <Button kind={practice ? 'secondary' : 'honey'} to="/create">
          {t.create}
        </Button>
        <div className="columns">
          <Button icon={ScanLine} to="/scan">
            {t.scan}
          </Button>
          {(install.state === 'offered' || install.state === 'menu') && (
            <Button
              icon={Download}
              onClick={() => (install.state === 'offered' ? void install.prompt() : toast(t.installByMenu))}
            >
              {t.install}
            </Button>
          )}
        </div>
        <Button kind="quiet" to="/restore">
          {t.restore}
        </Button>
        {isPractice && (
          <Button kind="quiet" onClick={() => switchRealm('real')}>
            {t.leavePractice}
          </Button>
        )}
      </div>
    </div>
  );
}

import { DatabaseZap, Download, Sparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { Notice } from '../../components/feedback.tsx';
import { useInstall } from '../../device/install.ts';
import { usePersistence } from '../../device/persistence.ts';
import { useUpdate } from '../../device/update.ts';
import { setPreferences, usePreferences } from '../../state/preferences.ts';
import { isPractice } from '../../state/session.ts';
import { useStatus } from '../../state/status.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './banners-text.ts';

/** At most one, the most pressing. */
export function Banners(): ReactNode {
  const t = useText(text);
  const update = useUpdate();
  const install = useInstall();
  const refused = usePersistence() === 'refused';
  const { status, lost } = useStatus();
  const dismissed = usePreferences((preferences) => preferences.dismissed);
  const button = (words: string, onClick: () => void): ReactNode => (
    <Button compact onClick={onClick}>
      {words}
    </Button>
  );
  const dismiss = (banner: string, words: string): ReactNode =>
    button(words, () => setPreferences({ dismissed: [...dismissed, banner] }));
  if (update)
    return <Notice tone="good" icon={Sparkles} title={t.update} actions={button(t.updateNow, update)} />;
  if (!status?.home || lost) return null;
  if (Object.keys(status.problems).length > 0) {
    const look = (
      <Button compact to="/nodes">
        {t.look}
      </Button>
    );
    return <Notice tone="warn" title={t.problem} actions={look} />;
  }
  if (isPractice) return null;
  if ((install.state === 'offered' || install.state === 'ios') && !dismissed.includes('install')) {
    const actions = (
      <>
        {install.state === 'offered' && button(t.installNow, () => void install.prompt())}
        {dismiss('install', t.notNow)}
      </>
    );
    return (
      <Notice tone="good" icon={Download} title={t.install} actions={actions}>
        {t.installAbout[install.state]}
      </Notice>
    );
  }
  if (!refused || dismissed.includes('storage')) return null;
  return (
    <Notice icon={DatabaseZap} title={t.storage} actions={dismiss('storage', t.understood)}>
      {t.storageAbout}
    </Notice>
  );
}

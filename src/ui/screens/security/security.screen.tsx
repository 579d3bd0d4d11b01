import { Database, Eye, Lock, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../../../workers/client.ts';
import { Button } from '../../components/button.tsx';
import { Notice } from '../../components/feedback.tsx';
import { Toggle } from '../../components/fields.tsx';
import { List, Row } from '../../components/list.tsx';
import { Screen, Section } from '../../components/screen.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { usePersistence } from '../../device/persistence.ts';
import { navigate } from '../../routing/router.ts';
import { useSession } from '../../state/session.ts';
import { useText } from '../../text/catalogue.ts';
import { AskingAgain } from './asking-again.tsx';
import { hasKey } from './key-sheet.tsx';
import { Keys } from './keys.tsx';
import { SeedSheet } from './seed-sheet.tsx';
import { text } from './text.ts';

export default function Security(): ReactNode {
  const t = useText(text);
  const session = useSession();
  const isKept = usePersistence() === 'granted';
  const [sheet, setSheet] = useState<'seed' | 'erase'>();
  if (session.state !== 'unlocked') return null;
  const { locks, security } = session;
  const close = (): void => setSheet(undefined);
  return (
    <Screen title={t.title} back="/settings">
      <Keys locks={locks} />
      {hasKey(locks) && <AskingAgain locks={locks} security={security} />}
      <Section title={t.thisDevice}>
        <List>
          <Row icon={Eye} title={t.showSeed} onClick={() => setSheet('seed')} />
          <Row
            icon={Database}
            tone={isKept ? undefined : 'warn'}
            title={t.storage}
            detail={isKept ? t.storageKept : t.storageAtRisk}
          />
          <Row icon={Trash2} tone="bad" title={t.erase} onClick={() => setSheet('erase')} />
        </List>
      </Section>
      {hasKey(locks) && (
        <Button icon={Lock} onClick={() => void api.session.lock()}>
          {t.lockNow}
        </Button>
      )}
      {sheet === 'seed' && <SeedSheet locks={locks} onClose={close} />}
      {sheet === 'erase' && <EraseSheet onClose={close} />}
    </Screen>
  );
}

function EraseSheet({ onClose }: { onClose: () => void }): ReactNode {
  const t = useText(text);
  const [hasSeed, setHasSeed] = useState(false);
  async function erase(): Promise<void> {
    await api.session.erase();
    navigate('/', { replace: true });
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

import { Database, Eye, Lock, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../../../workers/client.ts';
import { Button } from '../../components/button.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { Toggle } from '../../components/fields.tsx';
import { List, Row } from '../../components/list.tsx';
import { Card, Screen, Section } from '../../components/screen.tsx';
import { usePersistence } from '../../device/persistence.ts';
import { useAction } from '../../state/async.ts';
import { useSession } from '../../state/session.ts';
import { useText } from '../../text/catalogue.ts';
import { AskingAgain } from './asking-again.tsx';
import { EraseSheet } from './erase-sheet.tsx';
import { hasKey } from './key-sheet.tsx';
import { Keys } from './keys.tsx';
import { SeedSheet } from './seed-sheet.tsx';
import { text } from './text.ts';

export default function Security(): ReactNode {
  const t = useText(text);
  const session = useSession();
  const isKept = usePersistence() === 'granted';
  const [sheet, setSheet] = useState<'seed' | 'erase'>();
  const showOffer = useAction((shown: boolean) => api.session.showOfferLocked(shown));
  if (session.state !== 'unlocked') return null;
  const { locks, security } = session;
  const close = (): void => setSheet(undefined);
  return (
    <Screen title={t.title} back="/settings">
      <Keys locks={locks} />
      {hasKey(locks) && <AskingAgain locks={locks} security={security} />}
      <Section title={t.thisDevice}>
        {hasKey(locks) && (
          <Card>
            <Toggle
              label={t.offerLocked}
              hint={t.offerLockedAbout}
              checked={session.showsOfferLocked}
              onChange={showOffer.run}
            />
            <FailureNotice failure={showOffer.failure} />
          </Card>
        )}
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
      {sheet === 'erase' && <EraseSheet words={t} next="/" onClose={close} />}
    </Screen>
  );
}

import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Locks, Seed } from '../../../workers/api.ts';
import { api } from '../../../workers/client.ts';
import { Button } from '../../components/button.tsx';
import { Notice } from '../../components/feedback.tsx';
import { Fact, Facts } from '../../components/list.tsx';
import { SeedWords } from '../../components/seed-words.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { useText } from '../../text/catalogue.ts';
import { KeySheet } from './key-sheet.tsx';
import { text } from './text.ts';

interface SeedSheetProps {
  readonly locks: Locks;
  readonly onClose: () => void;
}

export function SeedSheet({ locks, onClose }: SeedSheetProps): ReactNode {
  const t = useText(text);
  const [seed, setSeed] = useState<Seed>();
  const isRevealed = useRef(false);
  if (seed) return <Words seed={seed} onClose={onClose} />;
  return (
    <KeySheet
      title={t.showSeed}
      about={t.showSeedAbout}
      action={t.showSeed}
      locks={locks}
      onKey={async (key, progress) => {
        setSeed(await api.session.revealSeed(key, progress));
        isRevealed.current = true;
      }}
      onClose={() => isRevealed.current || onClose()}
    />
  );
}

function Words({ seed, onClose }: { seed: Seed; onClose: () => void }): ReactNode {
  const t = useText(text);
  // The words must not be there for whoever next opens the app.
  useEffect(() => {
    document.addEventListener('visibilitychange', onClose);
    return () => document.removeEventListener('visibilitychange', onClose);
  }, [onClose]);
  return (
    <Sheet title={t.seedTitle} onClose={onClose}>
      <Notice tone="warn">{t.seedWarning}</Notice>
      <SeedWords words={seed.mnemonic.normalize('NFC').split(/\s/)} />
      {seed.passphrase && (
        <Facts>
          <Fact label={t.seedPassphrase}>
            <code translate="no">{seed.passphrase}</code>
          </Fact>
        </Facts>
      )}
      <Button kind="primary" onClick={onClose}>
        {t.hide}
      </Button>
    </Sheet>
  );
}

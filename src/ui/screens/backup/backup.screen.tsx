import { DatabaseBackup, Download, KeyRound, ScanSearch, Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { Empty, FailureNotice, Notice } from '../../components/feedback.tsx';
import { FileButton } from '../../components/file-button.tsx';
import { List, Row } from '../../components/list.tsx';
import { Card, Screen, Section } from '../../components/screen.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { download } from '../../device/sharing.ts';
import { useAction } from '../../state/async.ts';
import { toast } from '../../state/toasts.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { secondsOf, useFormats } from '../../text/formats.ts';
import { useBackupState } from './backup-state.ts';
import { text } from './text.ts';

const TONES = {
  unknown: 'plain',
  'no-node': 'plain',
  saved: 'good',
  waiting: 'warn',
  failing: 'bad',
} as const;

export default function Backup(): ReactNode {
  const t = useText(text);
  return (
    <Screen title={t.title} back="/settings">
      <OnNode />
      <AsFile />
      <Section title={t.more}>
        <List>
          <Row icon={ScanSearch} title={t.recover} detail={t.recoverAbout} to="/recover" />
          <Row icon={KeyRound} title={t.seed} to="/security" />
        </List>
      </Section>
    </Screen>
  );
}

function OnNode(): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const { state: known, savedAt, failure: standing } = useBackupState();
  const [repairing, setRepairing] = useState(false);
  const sync = useAction(() => wallet.sync({ history: false }).then(() => toast(t.done)));
  const failure = sync.failure ?? standing;
  const isDamaged = failure?.code === 'DamagedBackup';
  const state = isDamaged ? 'failing' : known;
  const actions = (
    <>
      {savedAt !== undefined && (
        <p className="muted small">{t.savedAt(formats.moment(secondsOf(savedAt)))}</p>
      )}
      {state !== 'no-node' && (
        <Button compact busy={sync.busy} onClick={sync.run}>
          {t.now}
        </Button>
      )}
    </>
  );
  return (
    <>
      <Empty icon={DatabaseBackup} tone={TONES[state]} title={t.states[state]} actions={actions}>
        {t.about}
      </Empty>
      {isDamaged ? <Notice tone="warn">{t.damaged}</Notice> : <FailureNotice failure={failure} />}
      {isDamaged && (
        <Button kind="danger" onClick={() => setRepairing(true)}>
          {t.repair}
        </Button>
      )}
      {repairing && (
        <ConfirmSheet
          title={t.repair}
          action={t.repairNow}
          danger
          onConfirm={() => wallet.backup.repair().then(sync.clear)}
          onClose={() => setRepairing(false)}
        >
          <p>{t.repairAbout}</p>
        </ConfirmSheet>
      )}
    </>
  );
}

function AsFile(): ReactNode {
  const t = useText(text);
  const [changed, setChanged] = useState<number>();
  const exporting = useAction(async () => {
    const name = `tender-${new Date().toISOString().slice(0, 10)}.backup`;
    download(new Blob([(await wallet.backup.export()).slice()]), name);
  });
  const importing = useAction(async (file: File) => {
    setChanged(undefined);
    setChanged((await wallet.backup.import(new Uint8Array(await file.arrayBuffer()))).changed);
  });
  return (
    <Section title={t.file}>
      <Card>
        <p className="muted small">{t.fileAbout}</p>
        <div className="columns">
          <FileButton icon={Upload} busy={importing.busy} onFile={importing.run}>
            {t.import}
          </FileButton>
          <Button icon={Download} busy={exporting.busy} onClick={exporting.run}>
            {t.export}
          </Button>
        </div>
        {changed !== undefined && (
          <div role="alert">
            <Notice tone="good">{t.imported(changed)}</Notice>
          </div>
        )}
        <FailureNotice failure={importing.failure ?? exporting.failure} />
      </Card>
    </Section>
  );
}

import { Nfc, Smartphone, Usb } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Handover } from '../../../core/wallet/cards/programmer.ts';
import type { CardView } from '../../../core/wallet/cards/view.ts';
import { Button } from '../../components/button.tsx';
import { CodePanel } from '../../components/code-panel.tsx';
import { Copyable } from '../../components/copy.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { TextField } from '../../components/fields.tsx';
import { List, Row } from '../../components/list.tsx';
import { Section } from '../../components/screen.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { TagSheet } from '../../components/tag-sheet.tsx';
import { readTag } from '../../device/nfc.ts';
import { navigate, pathTo } from '../../routing/router.ts';
import { withApproval } from '../../state/approval.ts';
import { useAction } from '../../state/async.ts';
import { toast } from '../../state/toasts.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './paying-text.ts';

/** A browser cannot set a chip's keys, so something else must. */
export function SetUpCard({ card: { id } }: { card: CardView }): ReactNode {
  const t = useText(text);
  const [sheet, setSheet] = useState<'reader' | 'app' | 'read'>();
  const close = (): void => setSheet(undefined);
  return (
    <Section title={t.setUp}>
      <List>
        <Row icon={Usb} title={t.withReader} detail={t.withReaderAbout} onClick={() => setSheet('reader')} />
        <Row icon={Smartphone} title={t.withApp} detail={t.withAppAbout} onClick={() => setSheet('app')} />
        <Row icon={Nfc} title={t.read} detail={t.readAbout} onClick={() => setSheet('read')} />
      </List>
      {sheet === 'reader' && (
        <Sheet title={t.withReader} onClose={close}>
          <p>{t.commandAbout}</p>
          <Copyable label={t.command} value={`tender card program ${id}`} />
        </Sheet>
      )}
      {sheet === 'app' && <WithApp id={id} onClose={close} />}
      {sheet === 'read' && <ReadCard onClose={close} />}
    </Section>
  );
}

export function ReadCard({ onClose }: { onClose: () => void }): ReactNode {
  const t = useText(text);
  async function link(signal: AbortSignal): Promise<void> {
    const { id } = await wallet.cards.link(await readTag(signal));
    toast(t.linked);
    navigate(pathTo('card', id), { replace: true });
  }
  return <TagSheet title={t.read} about={t.readAbout} onTag={link} onClose={onClose} />;
}

function WithApp({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const t = useText(text);
  const [name, setName] = useState('');
  const [ready, setReady] = useState<Handover & { record: string }>();
  const hand = useAction(async () => {
    const record = await wallet.offers.dnsRecord(id, name);
    setReady({ ...(await withApproval(() => wallet.cards.handToProgrammer(id, name))), record });
  });
  if (ready)
    return (
      <Sheet title={t.withApp} onClose={onClose}>
        <p>{t.keysAbout}</p>
        <CodePanel code={ready.url} label={t.keysCode} />
        <Button icon={Smartphone} onClick={() => location.assign(ready.appLink)}>
          {t.openApp}
        </Button>
        <p className="muted small">{t.recordAbout}</p>
        <Copyable short label={t.record} value={ready.record} />
      </Sheet>
    );
  return (
    <Sheet title={t.withApp} onClose={onClose} onSubmit={hand.run}>
      <TextField
        code
        label={t.name}
        hint={t.nameAbout}
        placeholder="card@example.com"
        inputMode="email"
        value={name}
        onChange={setName}
      />
      <FailureNotice failure={hand.failure} />
      <Button submit kind="primary" busy={hand.busy}>
        {t.showCode}
      </Button>
    </Sheet>
  );
}

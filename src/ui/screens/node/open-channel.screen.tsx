import { ScanLine } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { AmountField, useAmountDraft } from '../../amounts/amount-field.tsx';
import { useAmountWords } from '../../amounts/amount.tsx';
import { wholeSats } from '../../amounts/units.ts';
import { Button, IconButton } from '../../components/button.tsx';
import { Notice } from '../../components/feedback.tsx';
import { TextField, Toggle } from '../../components/fields.tsx';
import { Scanner } from '../../components/scanner.tsx';
import { Screen } from '../../components/screen.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { useBusy } from '../../device/busy.ts';
import type { ScreenProps } from '../../routing/router.ts';
import { withApproval } from '../../state/approval.ts';
import { useAction, useLoad } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { ChannelFailure, Outcome } from './outcome.tsx';
import { NotAllowed, useIsRefused } from './permission.tsx';
import { text } from './text.ts';

export default function OpenChannel({ args }: ScreenProps): ReactNode {
  const t = useText(text);
  const amountWords = useAmountWords();
  const isRefused = useIsRefused('fundchannel');
  const funds = useLoad(wallet.node.funds).value;
  const [peer, setPeer] = useState(args[0] ?? '');
  const [isScanning, setScanning] = useState(false);
  const [announce, setAnnounce] = useState(true);
  const [txid, setTxid] = useState<string>();
  const draft = useAmountDraft();
  const amountMsat = draft.msat && draft.msat === wholeSats(draft.msat) ? draft.msat : undefined;
  const open = useAction(async () => {
    if (amountMsat)
      setTxid((await withApproval(() => wallet.node.openChannel({ peer, amountMsat, announce }))).txid);
  });
  useBusy(open.busy);
  if (txid) return <Outcome title={t.opening} about={t.openingAbout} txid={txid} />;
  const isBadPeer = open.failure?.code === 'InvalidNodeId';
  const footer = (
    <Button submit kind="primary" busy={open.busy} disabled={isRefused || !amountMsat || !peer.trim()}>
      {amountMsat ? t.openWith(amountWords(amountMsat)) : t.open}
    </Button>
  );
  return (
    <Screen title={t.open} back="/node" footer={footer} onSubmit={open.run}>
      {isRefused && <NotAllowed method="fundchannel" />}
      <TextField
        code
        rows={4}
        label={t.openPeer}
        hint={t.openPeerHint}
        error={isBadPeer && t.badPeer}
        value={peer}
        onChange={setPeer}
        trailing={<IconButton icon={ScanLine} label={t.scanPeer} onClick={() => setScanning(true)} />}
      />
      <AmountField
        label={t.amount}
        draft={draft}
        hint={funds && t.availableNow(amountWords(funds.confirmedMsat))}
        error={draft.msat !== undefined && !amountMsat ? t.wholeSats : undefined}
      />
      <Toggle label={t.announce} hint={t.announceHint} checked={announce} onChange={setAnnounce} />
      <Notice>{t.openCost}</Notice>
      {!isBadPeer && <ChannelFailure failure={open.failure} />}
      {isScanning && (
        <Sheet title={t.scanPeer} onClose={() => setScanning(false)}>
          <Scanner onText={(scanned) => (setPeer(scanned), setScanning(false))} />
        </Sheet>
      )}
    </Screen>
  );
}

import { type ReactNode, useState } from 'react';
import type { ChannelClosing } from '../../../core/wallet/home/tools.ts';
import { api } from '../../../workers/client.ts';
import { Button } from '../../components/button.tsx';
import { Notice, Waiting } from '../../components/feedback.tsx';
import { TextField } from '../../components/fields.tsx';
import { Card, Screen } from '../../components/screen.tsx';
import { type ScreenProps, useRoute } from '../../routing/router.ts';
import { withApproval } from '../../state/approval.ts';
import { useAction, useLoad } from '../../state/async.ts';
import { toast } from '../../state/toasts.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { ChannelDrawing } from './channels.tsx';
import { ChannelFailure, Outcome } from './outcome.tsx';
import { NotAllowed, useIsRefused } from './permission.tsx';
import { text } from './text.ts';
import './node.css';

const DEFAULT_TIMEOUT = '172800';
const SECONDS_PER_BLOCK = 600;
const CHANNEL_NAME = /^(?:(?:0[23])?[\da-f]{64}|\d+x\d+x\d+)$/;

export default function CloseChannel({ args }: ScreenProps): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const isRefused = useIsRefused('close');
  const channels = useLoad(api.node.channels).value?.channels ?? [];
  const [typedId, setTypedId] = useState(args[0] ?? '');
  const [timeout, setTypedTimeout] = useState(DEFAULT_TIMEOUT);
  const [closed, setClosed] = useState<ChannelClosing>();
  const id = typedId.trim().toLowerCase();
  const seconds = /^\d{1,9}$/.test(timeout.trim()) ? Number(timeout) : undefined;
  const isReady = CHANNEL_NAME.test(id) && seconds !== undefined && !isRefused;
  const close = useAction(async () => {
    if (!isReady) return;
    const reply = await withApproval(() => wallet.node.closeChannel(id, { timeoutSeconds: seconds }));
    setClosed(reply);
    // The answer can come long after this screen was left.
    if (useRoute.getState().name !== 'close-channel') toast(t.closed[reply.type]);
  });
  if (closed)
    return <Outcome title={t.closed[closed.type]} about={t.closedAbout[closed.type]} txid={closed.txid} />;
  if (close.busy)
    return (
      <Screen title={t.close} back="/node">
        <Waiting label={t.waitingForPeer} />
        <Notice>{t.mayLeave}</Notice>
      </Screen>
    );
  const named = channels.filter(
    ({ listed, phase }) =>
      phase !== 'closed' && [listed.peer_id, listed.channel_id, listed.short_channel_id].includes(id),
  );
  const blocks = named[0]?.listed.our_to_self_delay;
  const wait = blocks
    ? t.blocks(formats.number(blocks), formats.duration(blocks * SECONDS_PER_BLOCK))
    : t.aLongTime;
  const footer = (
    <Button submit kind="danger" disabled={!isReady}>
      {t.closeNow}
    </Button>
  );
  return (
    <Screen title={t.close} back="/node" footer={footer} onSubmit={close.run}>
      {isRefused && <NotAllowed method="close" />}
      {named.map((channel) => (
        <Card key={channel.listed.channel_id}>
          <ChannelDrawing channel={channel} />
        </Card>
      ))}
      <TextField
        code
        rows={3}
        label={t.closeId}
        hint={!CHANNEL_NAME.test(id) && t.badId}
        value={typedId}
        onChange={setTypedId}
      />
      <TextField
        label={t.timeout}
        inputMode="numeric"
        hint={seconds ? t.forcedAfter(formats.duration(seconds)) : t.neverForced}
        error={seconds === undefined && t.badTimeout}
        value={timeout}
        onChange={setTypedTimeout}
      />
      {seconds !== 0 && (
        <Notice tone="warn" title={t.forcedCost}>
          {t.forcedCostAbout(wait)}
        </Notice>
      )}
      <ChannelFailure failure={close.failure} />
    </Screen>
  );
}

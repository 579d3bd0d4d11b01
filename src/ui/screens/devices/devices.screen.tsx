import { Laptop, Smartphone } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { PairedDevice } from '../../../core/wallet/home/companion-calls.ts';
import { Copyable } from '../../components/copy.tsx';
import { Badge, Waiting } from '../../components/feedback.tsx';
import { Fact, Facts, List, Row } from '../../components/list.tsx';
import { Screen } from '../../components/screen.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useLoad } from '../../state/async.ts';
import { toast } from '../../state/toasts.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { plainText } from '../../text/plain-text.ts';
import { CompanionFailure } from './needs-companion.tsx';
import { text } from './text.ts';

export default function Devices(): ReactNode {
  const [t, formats] = [useText(text), useFormats()];
  const devices = useWallet(() => wallet.companion.devices(), ['status']);
  const [opened, setOpened] = useState<PairedDevice>();
  return (
    <Screen title={t.title} back="/nodes">
      <CompanionFailure failure={devices.failure} onRetry={devices.reload} />
      {!devices.ready && !devices.failure && <Waiting />}
      {devices.value && (
        <>
          <p className="muted">{t.about}</p>
          <List>
            {devices.value.map((device) => (
              <Row
                key={device.id}
                icon={/iPhone|iPad|Android/.test(device.name) ? Smartphone : Laptop}
                tone={device.connected ? undefined : 'plain'}
                title={<Untrusted text={device.name || t.unnamed} />}
                detail={t.paired(formats.moment(device.paired_at))}
                value={
                  device.isThisDevice ? (
                    <Badge tone="good">{t.thisDevice}</Badge>
                  ) : (
                    device.connected && <Badge>{t.connected}</Badge>
                  )
                }
                onClick={() => setOpened(device)}
              />
            ))}
          </List>
        </>
      )}
      {opened && (
        <DeviceSheet device={opened} onUnpaired={devices.reload} onClose={() => setOpened(undefined)} />
      )}
    </Screen>
  );
}

function DeviceSheet(props: {
  device: PairedDevice;
  onUnpaired: () => void;
  onClose: () => void;
}): ReactNode {
  const t = useText(text);
  const { device } = props;
  const walletId = useLoad(() => wallet.id()).value;
  async function unpair(): Promise<void> {
    await wallet.companion.unpair(device.id);
    toast(t.unpaired);
    props.onUnpaired();
  }
  return (
    <ConfirmSheet
      title={plainText(device.name) || t.unnamed}
      action={t.unpair}
      danger
      onConfirm={unpair}
      onClose={props.onClose}
    >
      <Facts>
        <Fact label={t.may}>{device.manage ? t.mayManage : t.mayPay}</Fact>
        <Fact label={t.wallet}>
          {walletId && (walletId === device.wallet ? t.sameWallet : t.otherWallet)}
        </Fact>
        <Fact label={t.id}>
          <Copyable short label={t.id} value={device.id} />
        </Fact>
      </Facts>
      <p className="muted small">{device.isThisDevice ? t.unpairSelf : t.unpairOther}</p>
    </ConfirmSheet>
  );
}

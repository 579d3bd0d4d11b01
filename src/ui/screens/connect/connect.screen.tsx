import { FlaskConical, ScanLine } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { ReadConnection } from '../../../core/wallet/home/nodes.ts';
import { api } from '../../../workers/client.ts';
import { Button, IconButton } from '../../components/button.tsx';
import { Empty, FailureNotice, Notice } from '../../components/feedback.tsx';
import { Choices, PasswordField, TextField } from '../../components/fields.tsx';
import { Disclosure } from '../../components/list.tsx';
import { Scanner } from '../../components/scanner.tsx';
import { Screen } from '../../components/screen.tsx';
import { ConfirmSheet, Sheet } from '../../components/sheet.tsx';
import { Steps } from '../../components/steps.tsx';
import { goHome } from '../../routing/router.ts';
import { useAction, useLoad } from '../../state/async.ts';
import { isPractice, useNetwork } from '../../state/session.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { connectPracticeNode } from '../practice/connect.ts';
import { FailedStep } from './failed-step.tsx';
import { finishConnecting } from './finish.ts';
import { isPairingCode, readForm, useConnectForm } from './form.ts';
import { isMixedContent } from './mixed-content.ts';
import { Pairing } from './pairing.tsx';
import { PhoenixWarning } from './phoenix-warning.tsx';
import { NetworkField, RuneCommand } from './rune-command.tsx';
import { text } from './text.ts';

export default function Connect(): ReactNode {
  const address = useConnectForm((form) => form.address);
  if (isPractice) return <ConnectPractice />;
  return isPairingCode(address) ? <Pairing key={address} code={address} /> : <ConnectReal />;
}

function ConnectPractice(): ReactNode {
  const t = useText(text);
  const connect = useAction(() => connectPracticeNode().then(() => finishConnecting()));
  const footer = (
    <Button kind="primary" busy={connect.busy} onClick={connect.run}>
      {t.connectPractice}
    </Button>
  );
  return (
    <Screen title={t.title} back="/" footer={footer}>
      <Steps at={4} />
      <Empty icon={FlaskConical} tone="warn" title={t.practiceTitle}>
        {t.practiceAbout}
      </Empty>
      <FailureNotice failure={connect.failure} />
    </Screen>
  );
}

function ConnectReal(): ReactNode {
  const t = useText(text);
  const form = useConnectForm();
  const [scanning, setScanning] = useState(false);
  const [toAcinq, setToAcinq] = useState<ReadConnection>();
  const isFirst = useLoad(() => wallet.nodes.list()).value?.length === 0;
  const read = useLoad(
    () => readForm({ ...form, rune: '' }),
    [form.address, form.transport, form.proxy].join(),
  ).value;
  const network = useNetwork();
  // Before the rune is made, since a wallet has another id on each network.
  useEffect(() => {
    if (isFirst && read?.network && read.network !== network)
      api.session.useNetwork(read.network).catch(() => undefined);
  }, [isFirst, read?.network, network]);
  const connect = useAction(async (warned?: ReadConnection) => {
    const connection = warned ?? (await readForm(form));
    if (connection.isAcinq && !warned) return setToAcinq(connection);
    await wallet.nodes.connect(connection);
    finishConnecting();
  });
  const footer =
    form.address.trim() === '' ? (
      <>
        <Button kind="primary" icon={ScanLine} onClick={() => setScanning(true)}>
          {t.scan}
        </Button>
        {isFirst && (
          <Button kind="quiet" onClick={goHome}>
            {t.later}
          </Button>
        )}
      </>
    ) : (
      <Button submit kind="primary" busy={connect.busy}>
        {connect.busy ? t.connecting : t.connect}
      </Button>
    );
  const scanned = (code: string): void => {
    // A rune can have a code of its own, and holds neither of these.
    useConnectForm.setState(/[@:]/.test(code) ? { address: code } : { rune: code });
    setScanning(false);
  };
  return (
    <Screen title={t.title} back="/" footer={footer} onSubmit={connect.run}>
      {isFirst && <Steps at={4} />}
      <p className="muted">{t.about}</p>

      <TextField
        code
        label={t.address}
        placeholder="ID@HOST:PORT"
        hint={t.addressAbout}
        value={form.address}
        onChange={(address) => useConnectForm.setState({ address })}
        trailing={<IconButton icon={ScanLine} label={t.scanInto} onClick={() => setScanning(true)} />}
      />
      {read && isMixedContent(read.endpoint, location.protocol) && (
        <Notice tone="warn" title={t.mixedTitle}>
          {t.mixedAbout}
        </Notice>
      )}
      <PasswordField
        code
        autoComplete="off"
        label={t.rune}
        hint={read?.rune ? t.runeIncluded : t.runeAbout}
        value={form.rune}
        onChange={(rune) => useConnectForm.setState({ rune })}
      />
      {!isFirst && read?.network && read.network !== network && (
        <Notice
          tone="warn"
          actions={
            <Button compact onClick={() => void api.session.useNetwork(read.network!)}>
              {t.switchTo(t.networks[read.network])}
            </Button>
          }
        >
          {t.otherNetwork}
        </Notice>
      )}
      <FailedStep failure={connect.failure} />
      <NetworkField />
      <div>
        <RuneCommand />
        <Transport />
      </div>
      {scanning && (
        <Sheet title={t.scan} onClose={() => setScanning(false)}>
          <Scanner onText={scanned} />
        </Sheet>
      )}
      {toAcinq && (
        <ConfirmSheet
          title={t.beforeConnecting}
          action={t.notPhoenix}
          danger
          onConfirm={() => connect.run(toAcinq)}
          onClose={() => setToAcinq(undefined)}
        >
          <PhoenixWarning />
        </ConfirmSheet>
      )}
    </Screen>
  );
}

function Transport(): ReactNode {
  const t = useText(text);
  const { transport, proxy } = useConnectForm();
  const options = (['wss', 'ws', 'proxy'] as const).map((value) => ({ value, ...t.transports[value] }));
  return (
    <Disclosure title={t.transport}>
      <Choices
        label={t.reachBy}
        value={transport}
        options={options}
        onChange={(chosen) => useConnectForm.setState({ transport: chosen })}
      />
      {transport === 'proxy' && (
        <TextField
          code
          inputMode="url"
          label={t.proxy}
          placeholder="wss://"
          value={proxy}
          onChange={(typed) => useConnectForm.setState({ proxy: typed })}
        />
      )}
    </Disclosure>
  );
}

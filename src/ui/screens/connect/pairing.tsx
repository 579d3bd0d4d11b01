import { Link2, ScanLine } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { api } from '../../../workers/client.ts';
import { Button } from '../../components/button.tsx';
import { Empty, FailureNotice, Notice, Waiting } from '../../components/feedback.tsx';
import { Fact, Facts } from '../../components/list.tsx';
import { Scanner } from '../../components/scanner.tsx';
import { Screen } from '../../components/screen.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { useAction, useLoad } from '../../state/async.ts';
import { useNetwork } from '../../state/session.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { abbreviated } from '../../text/plain-text.ts';
import { deviceName } from './device-name.ts';
import { finishConnecting } from './finish.ts';
import { clearConnectForm, useConnectForm } from './form.ts';
import { LocalNetworkNotice, useLocalNetworkRefused } from './local-network.tsx';
import { text as pairingText } from './pairing-text.ts';
import { text } from './text.ts';

/** A first node, at the address that served the app, is paired with no question. Any other needs a yes. */
export function Pairing({ code }: { code: string }): ReactNode {
  const [t, words] = [useText(pairingText), useText(text)];
  const network = useNetwork();
  const [scanning, setScanning] = useState(false);
  const read = useLoad(async () => ({
    ...(await wallet.nodes.readPairing(code)),
    home: (await wallet.status()).home,
  }));
  const about = read.value;
  const pair = useAction(async () => {
    // Another network is another wallet, for which this screen is drawn anew.
    useConnectForm.setState({ agreed: about!.network === network ? undefined : code });
    if (about!.network !== network) return api.session.useNetwork(about!.network);
    const { delegated } = await wallet.nodes.pair(code, { name: deviceName() });
    // There the person sees that the offers are not handed over yet, and can do it.
    finishConnecting(delegated ? '/' : '/away');
  });
  const begin = useEffectEvent(() => {
    const isFirst = about && !about.home && new URL(about.appUrl).origin === location.origin;
    if (isFirst || (about && useConnectForm.getState().agreed === code)) pair.run();
  });
  useEffect(() => begin(), [about]);

  const failure = read.failure ?? pair.failure;
  const isBlocked = useLocalNetworkRefused(failure, about?.appUrl);
  const sentences: Readonly<Record<string, string>> = t.failures;
  const sentence = failure && sentences[failure.code];
  const isSpent = read.failure !== undefined || failure?.code === 'PairingRefused';
  const footer = !pair.busy && (about || failure) && (
    <>
      {isSpent ? (
        <Button kind="primary" icon={ScanLine} onClick={() => setScanning(true)}>
          {t.scanNew}
        </Button>
      ) : (
        <Button kind="primary" onClick={pair.run}>
          {failure ? t.tryAgain : t.pair}
        </Button>
      )}
      <Button kind="quiet" onClick={clearConnectForm}>
        {t.anotherWay}
      </Button>
    </>
  );
  return (
    <Screen title={t.title} back="/" footer={footer}>
      {pair.busy ? (
        <Waiting label={t.pairing} />
      ) : (
        !failure &&
        about && (
          <Empty icon={Link2} title={t.ask}>
            {t.onlyYours}
          </Empty>
        )
      )}
      {isBlocked ? (
        <LocalNetworkNotice />
      ) : sentence ? (
        <Notice tone="bad" title={t.failed}>
          {sentence}
        </Notice>
      ) : (
        <FailureNotice title={t.failed} failure={failure} />
      )}
      {about && (
        <Facts>
          <Fact label={t.companion}>{new URL(about.appUrl).host}</Fact>
          <Fact label={t.node}>{abbreviated(about.nodeId)}</Fact>
          <Fact label={words.network}>{words.networks[about.network]}</Fact>
        </Facts>
      )}
      {about?.home && about.home.nodeId !== about.nodeId && !failure && (
        <Notice tone="warn">{about.network === network ? t.replaces : t.switches}</Notice>
      )}
      {scanning && (
        <Sheet title={words.scan} onClose={() => setScanning(false)}>
          <Scanner
            onText={(address) => {
              useConnectForm.setState({ address });
              setScanning(false);
            }}
          />
        </Sheet>
      )}
    </Screen>
  );
}

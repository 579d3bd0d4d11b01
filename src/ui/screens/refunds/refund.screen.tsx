import { ArrowDownLeft } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Refund } from '../../../core/wallet/refunds/publish.ts';
import { Amount } from '../../amounts/amount.tsx';
import { Button } from '../../components/button.tsx';
import { CodePanel, CopyAndShare } from '../../components/code-panel.tsx';
import { Await, Badge, FailureNotice, Notice } from '../../components/feedback.tsx';
import { Toggle } from '../../components/fields.tsx';
import { Fact, Facts, List, Row } from '../../components/list.tsx';
import { Card, Screen } from '../../components/screen.tsx';
import { useWakeLock } from '../../device/wake-lock.ts';
import { Redirect } from '../../routing/redirect.tsx';
import { pathTo, type ScreenProps } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { secondsOf, useFormats } from '../../text/formats.ts';
import { LinkNotice } from '../home/link-status.tsx';
import { Bill } from '../pay/bill.tsx';
import { TONES, useRefunds } from './standing.ts';
import { text } from './text.ts';

export default function RefundPage({ args: [id] }: ScreenProps): ReactNode {
  const t = useText(text);
  const loaded = useRefunds();
  const refund = loaded.value?.find((each) => each.id === id);
  const [forLdk, setForLdk] = useState(false);
  const code = (forLdk ? refund?.unsignedBolt12 : refund?.bolt12) ?? '';
  const form = <Toggle label={t.forLdk} hint={t.forLdkAbout} checked={forLdk} onChange={setForLdk} />;
  return (
    <Screen
      title={refund && !refund.paymentId ? t.withdrawal : t.refund}
      back="/refunds"
      footer={refund?.status === 'open' && <CopyAndShare value={code} />}
    >
      <Await loaded={loaded}>
        {() =>
          refund ? (
            <Shown refund={refund} code={code} form={form} />
          ) : (
            <Redirect from="refund" to="/refunds" />
          )
        }
      </Await>
    </Screen>
  );
}

function Shown({ refund, code, form }: { refund: Refund; code: string; form: ReactNode }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const { id, status, amountMsat, paymentId } = refund;
  const takeBack = useAction(() => wallet.refunds.withdraw(id));
  useWakeLock(status === 'open');
  return (
    <>
      {status === 'open' ? (
        <>
          <CodePanel code={code} label={t.codeLabel}>
            <Amount msat={amountMsat} />
            <p className="muted small">{t.until(formats.moment(refund.expiresAt))}</p>
          </CodePanel>
          <LinkNotice about={t.offlineAbout} />
          <Notice tone="warn">{t.showOnly}</Notice>
          <Card>{form}</Card>
        </>
      ) : (
        <Bill description={refund.description}>
          <Badge tone={TONES[status]}>{t.statuses[status]}</Badge>
          <Amount large msat={amountMsat} />
        </Bill>
      )}
      <Card>
        <Facts>
          <Fact label={t.created}>{formats.dateTime(secondsOf(refund.createdAt))}</Fact>
          <Fact label={t.feeLimit}>
            <Amount msat={refund.feeLimitMsat} />
          </Fact>
        </Facts>
      </Card>
      {paymentId && (
        <List>
          <Row icon={ArrowDownLeft} title={t.original} to={pathTo('payment', paymentId)} />
        </List>
      )}
      {status === 'open' && (
        <Button kind="danger" busy={takeBack.busy} onClick={takeBack.run}>
          {t.takeBack}
        </Button>
      )}
      <FailureNotice failure={takeBack.failure} />
    </>
  );
}

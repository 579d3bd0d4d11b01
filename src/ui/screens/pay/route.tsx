import type { ReactNode } from 'react';
import type { Failure } from '../../../core/errors.ts';
import type { Attempt } from '../../../core/wallet/records/intent.ts';
import { useAmountWords } from '../../amounts/amount.tsx';
import { Await, FailureNotice, Notice } from '../../components/feedback.tsx';
import { Disclosure } from '../../components/list.tsx';
import { Card } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useLoad } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { abbreviated } from '../../text/plain-text.ts';
import { text } from './confirm-text.ts';

export function RoutePicture({ intentId }: { intentId: string }): ReactNode {
  const t = useText(text);
  const words = useAmountWords();
  const loaded = useLoad(() => wallet.payments.route(intentId), intentId);
  return (
    <Await loaded={loaded}>
      {({ hops, feeMsat }) => (
        <Card>
          <ol className="route">
            <li>{t.yourNode}</li>
            {hops.map((hop, index) => (
              <li key={index} data-hidden={hop.nodeId ? undefined : ''}>
                {hop.nodeId ? (
                  <Untrusted text={hop.alias || abbreviated(hop.nodeId)} />
                ) : index === hops.length - 1 ? (
                  t.recipient
                ) : (
                  t.hiddenHop
                )}
                <span className="muted small">
                  {hop.nodeId ? t.hopCost(words(hop.feeMsat), hop.delay) : t.hiddenAbout}
                </span>
              </li>
            ))}
          </ol>
          <p className="muted small">{t.routeAbout(words(feeMsat))}</p>
        </Card>
      )}
    </Await>
  );
}

export function FailedPayment({ failure }: { failure: Failure | undefined }): ReactNode {
  const t = useText(text);
  if (!failure) return <Notice title={t.noMoneyMoved} />;
  if (failure.code === 'OutcomeUnknown') return <FailureNotice failure={failure} />;
  // The usual failure's own sentence says as much.
  return (
    <FailureNotice title={failure.code === 'PaymentFailed' ? undefined : t.noMoneyMoved} failure={failure} />
  );
}

export function Attempts({ attempts }: { attempts: readonly Attempt[] }): ReactNode {
  const t = useText(text);
  const words = useAmountWords();
  if (attempts.length === 0) return null;
  return (
    <Disclosure title={t.attempts}>
      <Card>
        <ol className="attempts stack tight small">
          {attempts.map(({ amountMsat, channel, reason }, index) => (
            <li key={index}>
              <strong>
                {[amountMsat !== undefined && words(amountMsat), channel && t.atChannel(channel)]
                  .filter(Boolean)
                  .join(' · ')}
              </strong>
              <Untrusted multiline text={reason} />
            </li>
          ))}
        </ol>
      </Card>
    </Disclosure>
  );
}

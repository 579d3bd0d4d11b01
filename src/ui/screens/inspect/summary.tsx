// What a payer needs: who, how much, for what, until when, which network, and whether it is valid.
import { CircleAlert, CircleCheck, Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Inspection, Price, Summary } from '../../../core/scan/inspection.ts';
import { Amount } from '../../amounts/amount.tsx';
import { Copyable } from '../../components/copy.tsx';
import { Badge, FailureNotice, Notice } from '../../components/feedback.tsx';
import { Fact, Facts } from '../../components/list.tsx';
import { Card } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useText } from '../../text/catalogue.ts';
import { nowSeconds, useFormats } from '../../text/formats.ts';
import { Clipped } from './clipped.tsx';
import { text } from './text.ts';

const WITH_TERMS: readonly Inspection['type'][] = ['offer', 'invoice_request', 'invoice', 'bolt11'];

export function SummaryCard({ inspection, isPart }: { inspection: Inspection; isPart: boolean }): ReactNode {
  const t = useText(text);
  const { type, valid, problem, summary, fields } = inspection;
  const Heading = isPart ? 'h3' : 'h2';
  return (
    <Card className="inspect-summary">
      <output className="cluster">
        <Heading className="grow">{t.types[type]}</Heading>
        <Verdict valid={valid} expiresAt={summary.expiresAt} />
      </output>
      <FailureNotice failure={problem} />
      {!valid && fields.length > 0 && <p className="muted small">{t.unchecked}</p>}
      {(type === 'rune' || type === 'connection') && <Notice tone="warn">{t.secret}</Notice>}
      {/* A string that is cut off may have lost its amount, its expiry or its network: absence proves nothing. */}
      {summary.price && (valid || summary.price.kind !== 'any') && <PriceLine price={summary.price} />}
      <SummaryFacts
        summary={summary}
        showsAbsent={valid && WITH_TERMS.includes(type)}
        isHidden={inspection.paths.length > 0}
      />
    </Card>
  );
}

function Verdict({ valid, expiresAt = Infinity }: { valid: boolean; expiresAt?: number }): ReactNode {
  const t = useText(text);
  if (!valid)
    return (
      <Badge tone="bad" icon={CircleAlert}>
        {t.invalid}
      </Badge>
    );
  if (expiresAt < nowSeconds())
    return (
      <Badge tone="warn" icon={Clock}>
        {t.expired}
      </Badge>
    );
  return (
    <Badge tone="good" icon={CircleCheck}>
      {t.valid}
    </Badge>
  );
}

function PriceLine({ price }: { price: Price }): ReactNode {
  const t = useText(text);
  const { locale, number } = useFormats();
  if (price.kind === 'msat') return <Amount large msat={price.msat} />;
  if (price.kind === 'any') return <p className="display">{t.anyAmount}</p>;
  const { currency, decimals, value } = price;
  // ISO 4217's decimals, which an offer counts in, and not those that the locale would round to.
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const words =
    decimals === undefined
      ? t.smallestUnits(number(BigInt(value)), currency)
      : new Intl.NumberFormat(locale, {
          style: 'currency',
          currency,
          currencyDisplay: 'code',
          ...digits,
        }).format(value as `${number}`);
  return (
    <p className="display">
      <Untrusted text={words} />
    </p>
  );
}

interface SummaryFactsProps {
  readonly summary: Summary;
  readonly showsAbsent: boolean;
  readonly isHidden: boolean;
}

function SummaryFacts({ summary, showsAbsent, isHidden }: SummaryFactsProps): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const { issuer, nodeId, description, createdAt, expiresAt, networks, recurrence, quantityMax } = summary;
  const absent = (words: string): ReactNode => showsAbsent && <span className="muted">{words}</span>;
  const period = recurrence?.every.toLocaleString(formats.locale, {
    style: 'unit',
    unit: recurrence.unit.replace(/s$/, ''),
    unitDisplay: 'long',
  });
  return (
    <Facts>
      <Fact label={t.who}>{issuer && <Clipped text={issuer} />}</Fact>
      <Fact label={t.what}>{description ? <Clipped text={description} /> : absent(t.noDescription)}</Fact>
      <Fact label={t.repeats}>{period}</Fact>
      <Fact label={t.quantity}>
        {quantityMax !== undefined &&
          (quantityMax === 0n ? t.anyQuantity : t.upTo(formats.number(quantityMax)))}
      </Fact>
      <Fact label={t.created}>{createdAt !== undefined && formats.dateTime(createdAt)}</Fact>
      <Fact label={t.until}>
        {expiresAt === undefined ? absent(t.noExpiry) : formats.dateTime(expiresAt)}
      </Fact>
      <Fact label={t.network}>{networks.length > 0 && <Clipped text={networks.join(', ')} />}</Fact>
      <Fact label={t.node}>
        {nodeId ? <Copyable label={t.node} value={nodeId} short /> : isHidden && absent(t.hidden)}
      </Fact>
    </Facts>
  );
}

// An offer's terms in words, for one's own offers and for those one pays.

import type { ReactNode } from 'react';
import type { OfferTerms, Price, RecurrenceTerms } from '../../../core/wallet/records/offer-terms.ts';
import { Amount } from '../../amounts/amount.tsx';
import { decimalOf, formatCurrency } from '../../amounts/units.ts';
import { Fact } from '../../components/list.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { text } from './terms-text.ts';

export function PriceTag({ price, large }: { price: Price; large?: boolean }): ReactNode {
  const { locale, number } = useFormats();
  if ('msat' in price) return <Amount msat={price.msat} large={large} />;
  const { currency, units, decimals } = price;
  return (
    <span className={large ? 'amount large' : 'amount'}>
      {decimals === undefined ? (
        <Untrusted text={`${number(units)} ${currency}`} />
      ) : (
        formatCurrency(decimalOf(units, decimals), currency, locale)
      )}
    </span>
  );
}

export function Repeats({ recurrence }: { recurrence: RecurrenceTerms }): ReactNode {
  const t = useText(text);
  return t.every[recurrence.unit](recurrence.every);
}

/** Rows for `Facts`: all the terms but the price and the description. */
export function TermFacts({ terms }: { terms: OfferTerms }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const { issuer, quantityMax, expiresAt, singleUse, recurrence } = terms;
  const { base, limit, payWindow, proportional } = recurrence ?? {};
  return (
    <>
      <Fact label={t.issuer}>{issuer && <Untrusted text={issuer} />}</Fact>
      <Fact label={t.quantity}>
        {quantityMax !== undefined &&
          (quantityMax === 0n ? t.anyNumber : t.upTo(formats.number(quantityMax)))}
      </Fact>
      <Fact label={t.expires}>{expiresAt !== undefined && formats.dateTime(expiresAt)}</Fact>
      <Fact label={t.use}>{singleUse && t.once}</Fact>
      <Fact label={t.repeats}>{recurrence && <Repeats recurrence={recurrence} />}</Fact>
      <Fact label={t.starts}>{base !== undefined && formats.dateTime(base)}</Fact>
      <Fact label={t.periods}>{limit !== undefined && formats.number(limit + 1)}</Fact>
      <Fact label={t.window}>
        {payWindow &&
          t.windowSpan(formats.duration(payWindow.secondsBefore), formats.duration(payWindow.secondsAfter))}
      </Fact>
      <Fact label={t.lateStart}>{proportional && t.proportional}</Fact>
    </>
  );
}

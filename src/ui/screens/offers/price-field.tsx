import { useState, type ReactNode } from 'react';
import type { Price } from '../../../core/wallet/records/offer-terms.ts';
import { api } from '../../../workers/client.ts';
import { AmountField, useAmountDraft, WhichAmount } from '../../amounts/amount-field.tsx';
import { CurrencyField } from '../../amounts/currency-field.tsx';
import { readNumber } from '../../amounts/parse.ts';
import { text as amountsText } from '../../amounts/text.ts';
import { decimalOf, formatCurrency, typedNumber } from '../../amounts/units.ts';
import { Segmented, TextField } from '../../components/fields.tsx';
import { useLoad } from '../../state/async.ts';
import { usePreferences } from '../../state/preferences.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { text } from './form-text.ts';

interface PriceDraft {
  readonly fields: ReactNode;
  readonly price: Price | undefined;
  /** False while what is typed is no amount, or could be two. */
  readonly settled: boolean;
}

/** An offer's price: none, in bitcoin, or in a currency that the node converts at each payment. */
export function usePriceDraft(): PriceDraft {
  const t = { ...useText(amountsText), ...useText(text) };
  const { locale } = useFormats();
  const [kind, setKind] = useState<'bitcoin' | 'currency'>('bitcoin');
  const amount = useAmountDraft();
  const [currency, setCurrency] = useState(usePreferences.getState().currency || 'USD');
  const [typed, setTyped] = useState('');
  const decimals = useLoad(() => api.tools.currencyDecimals(currency), currency);
  const places = decimals.value ?? 0;
  const reading = readNumber(typed, locale, { decimals: places, thousandthsAreUsual: places > 2 });
  const kinds = [
    { value: 'bitcoin', label: t.inBitcoin },
    { value: 'currency', label: t.inCurrency },
  ] as const;
  const choice = <Segmented label={t.pricedIn} value={kind} options={kinds} onChange={setKind} />;
  if (kind === 'bitcoin')
    return {
      price: amount.msat === undefined ? undefined : { msat: amount.msat },
      settled: amount.settled,
      fields: (
        <>
          {choice}
          <AmountField label={t.amount} hint={t.amountAbout} draft={amount} />
        </>
      ),
    };
  return {
    price: reading.kind === 'number' ? { currency, units: reading.units } : undefined,
    settled: decimals.ready && (reading.kind === 'number' || reading.kind === 'empty'),
    fields: (
      <>
        {choice}
        <CurrencyField label={t.currency} value={currency} onChange={setCurrency} />
        <TextField
          label={t.price}
          inputMode="decimal"
          hint={t.priceAbout}
          error={decimals.ready && reading.kind === 'invalid' && t[reading.reason]}
          trailing={<span className="unit-switch">{currency}</span>}
          value={typed}
          onChange={setTyped}
        />
        <WhichAmount
          reading={reading}
          words={(units) => formatCurrency(decimalOf(units, places), currency, locale)}
          onPick={(units) => setTyped(typedNumber(units, places, locale))}
        />
      </>
    ),
  };
}

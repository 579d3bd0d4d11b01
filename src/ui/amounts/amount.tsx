import type { ReactNode } from 'react';
import { localeOf, usePreferences } from '../state/preferences.ts';
import { useText } from '../text/catalogue.ts';
import { useFormats } from '../text/formats.ts';
import { useRate } from './rate.ts';
import { text } from './text.ts';
import { type BitcoinUnit, formatAmount, formatNumber, formatPrice, unitName } from './units.ts';
import './amount.css';

interface AmountProps {
  readonly msat: bigint;
  readonly sign?: '+' | '−';
  readonly large?: boolean;
  /** In place of the person's own choice. */
  readonly unit?: BitcoinUnit;
}

export function Amount({ msat, sign, large, unit: given }: AmountProps): ReactNode {
  const unit = usePreferences((preferences) => given ?? preferences.unit);
  const digits = (sign ?? '') + formatNumber(msat, unit, usePreferences(localeOf));
  return (
    <span
      className={large ? 'amount large' : 'amount'}
      data-sign={sign}
      data-long={digits.length > 9 || undefined}
    >
      {digits} <span className="amount-unit">{unitName(unit, msat)}</span>
    </span>
  );
}

/** For an amount inside a sentence or on a button. */
export function useAmountWords(): (msat: bigint) => string {
  const unit = usePreferences((preferences) => preferences.unit);
  const locale = usePreferences(localeOf);
  return (msat) => formatAmount(msat, unit, locale);
}

export function amountWordsNow(msat: bigint): string {
  const preferences = usePreferences.getState();
  return formatAmount(msat, preferences.unit, localeOf(preferences));
}

/** The amount in the person's currency, with the rate's age. Nothing when they have chosen none. */
export function Price({ msat }: { msat: bigint }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const { rate } = useRate();
  if (!rate) return null;
  return (
    <span className="price">
      {formatPrice(msat, rate, formats.locale)} · {t.rateAge(formats.relative(rate.time))}
    </span>
  );
}

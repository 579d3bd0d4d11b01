import { ArrowUpDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../components/button.tsx';
import { Notice } from '../components/feedback.tsx';
import { TextField } from '../components/fields.tsx';
import { localeOf, usePreferences } from '../state/preferences.ts';
import { useText } from '../text/catalogue.ts';
import { Price } from './amount.tsx';
import type { Reading } from './parse.ts';
import { useRate } from './rate.ts';
import { text } from './text.ts';
import { formatAmount, formatPrice, readAmount, typedAmount, type Unit, unitName } from './units.ts';

export interface AmountDraft {
  readonly text: string;
  readonly unit: Unit;
  readonly reading: Reading;
  /** Set only when the text has exactly one meaning. */
  readonly msat: bigint | undefined;
  /** Empty or a number: an optional field may be submitted. */
  readonly settled: boolean;
  type(text: string): void;
  set(msat: bigint | undefined, unit?: Unit): void;
}

export function useAmountDraft(initial?: bigint): AmountDraft {
  const locale = usePreferences(localeOf);
  const preferred = usePreferences((preferences) => preferences.unit);
  const draftOf = (msat: bigint | undefined, unit: Unit): { text: string; unit: Unit } => ({
    text: msat === undefined ? '' : typedAmount(msat, unit, locale),
    unit,
  });
  // The draft keeps the rate it was typed at, so a new rate cannot change an amount under the person's eyes.
  const [draft, setDraft] = useState(() => draftOf(initial, preferred));
  const reading = readAmount(draft.text, draft.unit, locale);
  return {
    ...draft,
    reading,
    msat: reading.kind === 'number' ? reading.units : undefined,
    settled: reading.kind === 'number' || reading.kind === 'empty',
    type: (typed) => setDraft({ ...draft, text: typed }),
    set: (msat, unit = draft.unit) => setDraft(draftOf(msat, unit)),
  };
}

interface AmountFieldProps {
  readonly label: string;
  readonly draft: AmountDraft;
  readonly hint?: string;
  readonly error?: string;
  readonly placeholder?: string;
  readonly large?: boolean;
}

export function AmountField({ label, draft, hint, error, placeholder, large }: AmountFieldProps): ReactNode {
  const t = useText(text);
  const locale = usePreferences(localeOf);
  const { rate } = useRate();
  const { unit, reading, msat } = draft;
  const next: Unit = unit === 'sat' ? 'btc' : unit === 'btc' && rate ? rate : 'sat';
  const equivalent =
    msat !== undefined &&
    (unit === 'sat' ? rate && <Price msat={msat} /> : `= ${formatAmount(msat, 'sat', locale)}`);
  // "1,000," is on its way to being a number.
  const unfinished = /\d[.,\s]\d{0,2}$/.test(draft.text);
  const [left, setLeft] = useState(false);
  const invalid = reading.kind === 'invalid' && (left || !unfinished) && t[reading.reason];
  return (
    <div className={`amount-field stack tight${large ? ' large' : ''}`}>
      <TextField
        label={label}
        value={draft.text}
        onChange={(typed) => {
          setLeft(false);
          draft.type(typed);
        }}
        onBlur={() => setLeft(true)}
        inputMode="decimal"
        maxLength={32}
        placeholder={placeholder ?? (large ? '0' : undefined)}
        hint={equivalent || hint}
        error={invalid || error}
        trailing={
          <button
            type="button"
            className="unit-switch"
            aria-label={t.switchUnit(unitName(unit), unitName(next))}
            onClick={() => draft.set(msat, next)}
          >
            {unitName(unit)}
            <ArrowUpDown size={14} aria-hidden />
          </button>
        }
      />
      <WhichAmount
        reading={reading}
        words={(value) =>
          typeof unit === 'string' ? formatAmount(value, unit, locale) : formatPrice(value, unit, locale)
        }
        onPick={(value) => draft.set(value)}
      />
    </div>
  );
}

interface WhichAmountProps {
  readonly reading: Reading;
  readonly words: (units: bigint) => string;
  readonly onPick: (units: bigint) => void;
}

/** Asks about an amount with two meanings. They are named in words, since the marks are what is in doubt. */
export function WhichAmount({ reading, words, onPick }: WhichAmountProps): ReactNode {
  const t = useText(text);
  if (reading.kind !== 'ambiguous') return null;
  const [smaller, larger] = reading.candidates.toSorted((a, b) => (a < b ? -1 : 1)) as [bigint, bigint];
  const actions = (
    <>
      <Button compact onClick={() => onPick(smaller)}>
        {t.smaller(words(smaller))}
      </Button>
      <Button compact onClick={() => onPick(larger)}>
        {t.larger(words(larger))}
      </Button>
    </>
  );
  return (
    <div role="alert">
      <Notice tone="warn" title={t.whichAmount} actions={actions} />
    </div>
  );
}

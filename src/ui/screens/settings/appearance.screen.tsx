import type { ReactNode } from 'react';
import { Amount, Price } from '../../amounts/amount.tsx';
import { CurrencyField } from '../../amounts/currency-field.tsx';
import { useRate } from '../../amounts/rate.ts';
import { Banknote } from '../../components/banknote.tsx';
import { Notice } from '../../components/feedback.tsx';
import { Segmented, SelectField } from '../../components/fields.tsx';
import { Screen, Section } from '../../components/screen.tsx';
import { setPreferences, usePreferences } from '../../state/preferences.ts';
import { useText } from '../../text/catalogue.ts';
import { useFailureWords } from '../../text/failure.ts';
import { switchLanguage } from '../../text/language-choice.ts';
import { LANGUAGES, nameOfLanguage } from '../../text/language.ts';
import { text } from './text.ts';

const EXAMPLE_MSAT = 21_000_000n;
const UNITS = [
  { value: 'sat', label: 'sats' },
  { value: 'btc', label: 'BTC' },
] as const;
const THEMES = ['auto', 'light', 'dark'] as const;

export default function Appearance(): ReactNode {
  const t = useText(text);
  const word = useFailureWords();
  const preferences = usePreferences();
  const { failure } = useRate();
  return (
    <Screen title={t.appearance} back="/settings">
      <Banknote variant={1}>
        <span className="muted small">{t.example}</span>
        <Amount large msat={EXAMPLE_MSAT} />
        <Price msat={EXAMPLE_MSAT} />
      </Banknote>
      <Section title={t.unit}>
        <Segmented
          label={t.unit}
          value={preferences.unit}
          options={UNITS}
          onChange={(unit) => setPreferences({ unit })}
        />
      </Section>
      <CurrencyField
        label={t.currency}
        hint={t.currencyAbout}
        none={t.noCurrency}
        value={preferences.currency}
        onChange={(currency) => setPreferences({ currency })}
      />
      {failure && <Notice tone="warn">{word(failure).sentence}</Notice>}
      <SelectField
        label={t.language}
        hint={t.modelTranslated}
        value={preferences.language}
        options={[
          { value: 'auto', label: t.automatic },
          ...LANGUAGES.map((value) => ({ value, label: nameOfLanguage(value) })),
        ]}
        onChange={switchLanguage}
      />
      <Section title={t.theme}>
        <Segmented
          label={t.theme}
          value={preferences.theme}
          options={THEMES.map((value) => ({ value, label: t.themes[value] }))}
          onChange={(theme) => setPreferences({ theme })}
        />
      </Section>
    </Screen>
  );
}

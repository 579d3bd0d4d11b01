import { type ReactNode, useMemo } from 'react';
import { SelectField } from '../components/fields.tsx';
import { useLanguage } from '../text/language.ts';

/** Those that the exchanges behind a node's `currencyconvert` commonly quote. */
const CURRENCIES =
  'AED ARS AUD BDT BHD BOB BRL CAD CHF CLP CNY COP CRC CZK DKK DOP EGP EUR GBP GEL GHS GTQ HKD HNL HUF IDR ILS INR ISK ' +
  'JPY KES KRW KWD LKR MAD MXN MYR NGN NOK NZD PEN PHP PKR PLN PYG RON RSD RUB SAR SEK SGD THB TRY TWD TZS UAH UGX USD ' +
  'UYU VES VND XAF XOF ZAR';

interface CurrencyFieldProps {
  readonly label: string;
  readonly hint?: ReactNode;
  /** The words for choosing no currency, where that is allowed. Its value is the empty string. */
  readonly none?: string;
  readonly value: string;
  readonly onChange: (currency: string) => void;
}

export function CurrencyField({ none, ...field }: CurrencyFieldProps): ReactNode {
  const language = useLanguage();
  const options = useMemo(() => {
    const names = new Intl.DisplayNames(language, { type: 'currency' });
    return CURRENCIES.split(' ').map((value) => ({ value, label: `${value} · ${names.of(value)}` }));
  }, [language]);
  return <SelectField {...field} options={none ? [{ value: '', label: none }, ...options] : options} />;
}

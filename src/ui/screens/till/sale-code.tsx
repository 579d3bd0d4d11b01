// One sale: its code until it is paid, then its confirmation, then the keypad again.
import { Check, Clock, WifiOff } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { TillPayment, TillSale } from '../../../core/wallet/till.ts';
import { Amount, Price } from '../../amounts/amount.tsx';
import { Button } from '../../components/button.tsx';
import { CodePanel } from '../../components/code-panel.tsx';
import { Await, Empty, Notice } from '../../components/feedback.tsx';
import { Segmented } from '../../components/fields.tsx';
import { Screen } from '../../components/screen.tsx';
import { navigate } from '../../routing/router.ts';
import { useLoad, useTicks } from '../../state/async.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { nowSeconds, useFormats } from '../../text/formats.ts';
import { MoneyIn } from '../arrival/money-in.tsx';
import { CardTap } from '../cards/card-tap.tsx';
import { useLinkState } from '../home/link-status.tsx';
import { text as reachText } from '../offers/reach-text.ts';
import { CustomerButton } from '../practice/customer-button.tsx';
import { priceWords } from './entry.ts';
import { text } from './text.ts';
import { TillLock } from './till-lock.tsx';

const FORMS = ['offer', 'invoice'] as const;

/** Long enough to look up from the counter. */
const CONFIRMATION_MS = 6000;

/** How soon an invoice is made again, once a request for the sale's offer has taken its place. */
const RECHECK_MS = 3000;

const toKeypad = (): void => navigate('/till', { replace: true });

export function SaleCode({ saleKey }: { saleKey: string }): ReactNode {
  const t = useText(text);
  const loaded = useWallet(() => wallet.till.sale(saleKey), ['activity', 'status'], saleKey);
  return (
    <Screen title={t.sale} actions={<TillLock />} footer={<Button onClick={toKeypad}>{t.newSale}</Button>}>
      <Await loaded={loaded}>
        {(sale) =>
          sale.payment ? <Paid price={sale.price} payment={sale.payment} /> : <Unpaid sale={sale} />
        }
      </Await>
    </Screen>
  );
}

function Paid({ price, payment }: { price: TillSale['price']; payment: TillPayment }): ReactNode {
  const t = useText(text);
  const { locale } = useFormats();
  useEffect(() => {
    // Only time in view counts.
    const timer = setInterval(() => document.hidden || toKeypad(), CONFIRMATION_MS);
    return () => clearInterval(timer);
  }, []);
  const typed = price && <p className="display">{priceWords(String(price.units), price.currency, locale)}</p>;
  return (
    <MoneyIn
      icon={Check}
      title={t.paid}
      msat={payment.amountMsat}
      price={typed}
      action={t.next}
      onClose={toKeypad}
    />
  );
}

function Unpaid({ sale }: { sale: TillSale }): ReactNode {
  const t = useText(text);
  const { problems } = useText(reachText);
  const [form, setForm] = useState<(typeof FORMS)[number]>('offer');
  const isOnline = useLinkState() !== 'offline';
  useTicks(1000);
  if (nowSeconds() >= sale.expiresAt)
    return <Empty icon={Clock} title={isOnline ? t.expired : t.expiredUnseen} />;
  const options = FORMS.map((value) => ({ value, label: t.forms[value] }));
  return (
    <CardTap amountMsat={sale.amountMsat} description={sale.description} saleId={sale.saleId}>
      <Segmented label={t.form} value={form} options={options} onChange={setForm} />
      {form === 'invoice' ? (
        <OlderForm sale={sale} isOnline={isOnline} />
      ) : sale.problem ? (
        <Notice tone="warn">{problems[sale.problem]}</Notice>
      ) : isOnline || sale.payable === 'always' ? (
        <Code sale={sale} code={sale.bolt12} isOnline={isOnline} />
      ) : (
        <Empty icon={WifiOff} tone="warn" title={t.unpayable} />
      )}
    </CardTap>
  );
}

function OlderForm({ sale, isOnline }: { sale: TillSale; isOnline: boolean }): ReactNode {
  const t = useText(text);
  const invoice = useLoad(
    () => wallet.till.invoice(sale.key),
    sale.key,
    `${isOnline} ${useTicks(RECHECK_MS)}`,
  );
  if (!isOnline) return <Empty icon={WifiOff} tone="warn" title={t.invoiceOffline} />;
  return <Await loaded={invoice}>{(bolt11) => <Code sale={sale} code={bolt11} isOnline={isOnline} />}</Await>;
}

function Code({ sale, code, isOnline }: { sale: TillSale; code: string; isOnline: boolean }): ReactNode {
  const t = useText(text);
  const { locale } = useFormats();
  const { price, amountMsat } = sale;
  return (
    <>
      <CodePanel code={code} label={t.codeLabel}>
        <p>
          {price && (
            <span className="amount">{priceWords(String(price.units), price.currency, locale)} · </span>
          )}
          <Amount msat={amountMsat} />
        </p>
        {!price && <Price msat={amountMsat} />}
        <output className="muted small">{isOnline ? t.waiting : t.unseen}</output>
      </CodePanel>
      <CustomerButton code={code} />
    </>
  );
}

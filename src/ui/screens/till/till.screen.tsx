import { ArrowUpDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Amount, Price } from '../../amounts/amount.tsx';
import { useRate } from '../../amounts/rate.ts';
import { formatAmount, type Rate, unitName } from '../../amounts/units.ts';
import { Button } from '../../components/button.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { Screen } from '../../components/screen.tsx';
import { canStayAwake, useWakeLock } from '../../device/wake-lock.ts';
import { navigate, pathTo, type ScreenProps } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { setPreferences, usePreferences } from '../../state/preferences.ts';
import { useSession } from '../../state/session.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { DayTotal } from './day.tsx';
import { afterKey, msatOf, priceWords, type TillKey } from './entry.ts';
import { Keypad } from './keypad.tsx';
import { SaleCode } from './sale-code.tsx';
import { text } from './text.ts';
import { TillLock } from './till-lock.tsx';
import './till.css';

/** The sale is in the address, so that it outlasts a recovery. */
export default function Till({ args: [saleKey] }: ScreenProps): ReactNode {
  useWakeLock();
  return saleKey ? <SaleCode saleKey={saleKey} /> : <NewSale />;
}

function NewSale(): ReactNode {
  const t = useText(text);
  const isLocked = useSession(({ state }) => state === 'till');
  const { rate: latest } = useRate();
  const inCurrency = usePreferences(({ tillInCurrency }) => tillInCurrency);
  // The first digit fixes the unit and the rate, so that neither changes under the person's fingers.
  const [entry, setEntry] = useState<{ digits: string; rate?: Rate }>({ digits: '' });
  const { digits } = entry;
  const rate = digits ? entry.rate : inCurrency ? latest : undefined;
  const msat = msatOf(digits, rate);
  const charge = useAction(async () => {
    if (msat === undefined) return;
    const price = rate && { currency: rate.currency, units: BigInt(digits) };
    const { key } = await wallet.till.sell({ amountMsat: msat, description: t.sale, price });
    navigate(pathTo('till', key), { replace: true });
  });
  const press = (key: TillKey): void => setEntry((last) => ({ digits: afterKey(last.digits, key), rate }));
  function switchUnit(): void {
    setPreferences({ tillInCurrency: !rate });
    setEntry({ digits: '' });
  }
  const footer = (
    <Button kind="primary" busy={charge.busy} disabled={msat === undefined} onClick={charge.run}>
      {t.charge}
    </Button>
  );
  return (
    <Screen title={t.title} back={isLocked ? undefined : '/receive'} actions={<TillLock />} footer={footer}>
      <DayTotal />
      <div className="till-entry">
        <Typed digits={digits} rate={rate} msat={msat ?? 0n} />
        {latest && (
          <Button kind="quiet" compact icon={ArrowUpDown} onClick={switchUnit}>
            {t.switchUnit(unitName(rate ? 'sat' : latest))}
          </Button>
        )}
        {!latest && !isLocked && (
          <Button kind="quiet" compact to="/appearance">
            {t.chooseCurrency}
          </Button>
        )}
      </div>
      <FailureNotice failure={charge.failure} />
      <Keypad onKey={press} onEnter={charge.run} />
      {!canStayAwake() && <p className="muted small">{t.mayDim}</p>}
    </Screen>
  );
}

function Typed({ digits, rate, msat }: { digits: string; rate: Rate | undefined; msat: bigint }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  if (!rate)
    return (
      <output>
        <Amount large unit="sat" msat={msat} />
        <Price msat={msat} />
      </output>
    );
  return (
    <output>
      <span className="amount large" data-long={digits.length > 6 || undefined}>
        {priceWords(digits, rate.currency, formats.locale)}
      </span>
      <span className="price">
        {t.atRate(formatAmount(msat, 'sat', formats.locale), formats.relative(rate.time))}
      </span>
    </output>
  );
}

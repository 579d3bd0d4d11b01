// The day's takings at this till.
import { Check, ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { TillDay } from '../../../core/wallet/till.ts';
import { Amount, Price } from '../../amounts/amount.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { List, Row } from '../../components/list.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { useTicks } from '../../state/async.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { secondsOf, useFormats } from '../../text/formats.ts';
import { useShownAtTill } from '../arrival/events.ts';
import { text } from './text.ts';

const lastMidnight = (): number => new Date().setHours(0, 0, 0, 0);

export function DayTotal(): ReactNode {
  const t = useText(text);
  const [isOpen, setOpen] = useState(false);
  useTicks(60_000);
  const since = lastMidnight();
  const { value: day, failure } = useWallet(() => wallet.till.day(since), ['activity'], String(since));
  useEffect(() => {
    useShownAtTill.setState(Object.fromEntries(day?.payments.map(({ id }) => [id, true] as const) ?? []));
  }, [day]);
  return (
    <>
      <button type="button" className="day-total" onClick={() => setOpen(true)}>
        <span className="grow">
          {t.today} {day && <span className="muted">· {t.sales(day.payments.length)}</span>}
        </span>
        {day && <Amount msat={day.totalMsat} />}
        <ChevronRight size={16} aria-hidden />
      </button>
      <FailureNotice failure={failure} />
      {isOpen && day && <DaySheet day={day} onClose={() => setOpen(false)} />}
    </>
  );
}

function DaySheet({ day, onClose }: { day: TillDay; onClose: () => void }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  return (
    <Sheet title={t.today} onClose={onClose}>
      <div className="stack tight centered">
        <Amount large msat={day.totalMsat} />
        <Price msat={day.totalMsat} />
        <p className="muted">{day.payments.length > 0 ? t.sales(day.payments.length) : t.noSales}</p>
      </div>
      {day.payments.length > 0 && (
        <List>
          {day.payments.map(({ id, at, amountMsat }) => (
            <Row
              key={id}
              icon={Check}
              tone="good"
              title={formats.moment(secondsOf(at))}
              value={<Amount msat={amountMsat} />}
            />
          ))}
        </List>
      )}
    </Sheet>
  );
}

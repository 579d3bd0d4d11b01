import { type ReactNode, useEffect, useState } from 'react';
import type { ActivityFilter } from '../../../core/wallet/activity/query.ts';
import { Segmented, TextField } from '../../components/fields.tsx';
import { Disclosure } from '../../components/list.tsx';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

const KINDS = {
  all: {},
  in: { direction: 'in' },
  out: { direction: 'out', status: 'paid' },
  pending: { status: 'pending' },
  failed: { status: 'failed' },
} as const satisfies Record<string, ActivityFilter>;

type Kind = keyof typeof KINDS;

const TYPING_PAUSE_MS = 200;

/** Local midnight, `daysLater` days after a date field's value. */
function midnight(date: string, daysLater: number): number | undefined {
  const day = new Date(`${date}T00:00`);
  return Math.max(0, day.setDate(day.getDate() + daysLater)) || undefined;
}

export function Filters({ onChange }: { onChange: (filter: ActivityFilter) => void }): ReactNode {
  const t = useText(text);
  const [search, setSearch] = useState('');
  const [kind, setKind] = useState<Kind>('all');
  const [from, setFrom] = useState('');
  const [to, setTo] = useState('');
  useEffect(() => {
    const filter = {
      ...KINDS[kind],
      search: search || undefined,
      from: midnight(from, 0),
      to: midnight(to, 1),
    };
    const timer = setTimeout(() => onChange(filter), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [search, kind, from, to, onChange]);
  const kinds = (Object.keys(KINDS) as Kind[]).map((value) => ({ value, label: t.filters[value] }));
  return (
    <search className="stack tight">
      <TextField
        type="search"
        label={t.search}
        placeholder={t.searchHint}
        value={search}
        onChange={setSearch}
      />
      <Segmented label={t.show} value={kind} options={kinds} onChange={setKind} />
      <Disclosure title={t.dates}>
        <div className="columns">
          <TextField type="date" label={t.from} value={from} onChange={setFrom} />
          <TextField type="date" label={t.to} value={to} onChange={setTo} />
        </div>
      </Disclosure>
    </search>
  );
}

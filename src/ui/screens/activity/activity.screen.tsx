import { Download, History, Search, SearchX, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { ActivityFilter } from '../../../core/wallet/activity/query.ts';
import { IconButton } from '../../components/button.tsx';
import { Empty, FailureNotice, Waiting } from '../../components/feedback.tsx';
import { Screen } from '../../components/screen.tsx';
import { download } from '../../device/sharing.ts';
import { useAction } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { Chart } from './chart.tsx';
import { Filters } from './filters.tsx';
import { PaymentRow, usePayments } from './payment-list.tsx';
import { text } from './text.ts';
import { WindowedList } from './windowed-list.tsx';
import './activity.css';

const LOAD_AHEAD = 60;

export default function Activity(): ReactNode {
  const t = useText(text);
  const [filter, setFilter] = useState<ActivityFilter>();
  const { rows, failure, more } = usePayments(filter ?? {}, 100);
  const [reached, setReached] = useState(0);
  useEffect(() => {
    if (rows && reached > rows.length - LOAD_AHEAD) more?.();
  }, [rows, reached, more]);
  const exporting = useAction(async () =>
    download(new Blob([await wallet.activity.csv(filter)], { type: 'text/csv' }), 'tender-activity.csv'),
  );
  const actions = (
    <>
      <IconButton
        icon={filter ? X : Search}
        label={filter ? t.closeSearch : t.search}
        onClick={() => setFilter(filter ? undefined : {})}
      />
      <IconButton icon={Download} label={t.export} disabled={!rows?.length} onClick={exporting.run} />
    </>
  );
  return (
    <Screen title={t.title} actions={actions}>
      {filter ? <Filters onChange={setFilter} /> : Boolean(rows?.length) && <Chart />}
      {exporting.busy && <Waiting label={t.exporting} />}
      <FailureNotice failure={failure ?? exporting.failure} />
      {!rows && !failure && <Waiting />}
      {rows?.length === 0 && (
        <Empty icon={filter ? SearchX : History} title={filter ? t.noMatches : t.emptyTitle}>
          {!filter && t.emptyAbout}
        </Empty>
      )}
      {rows && rows.length > 0 && (
        <WindowedList
          label={t.payments}
          total={rows.length}
          onReach={setReached}
          row={(index) => <PaymentRow payment={rows[index]!} />}
        />
      )}
    </Screen>
  );
}

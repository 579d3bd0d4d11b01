import { Download, History, Search, SearchX, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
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
import { PaymentRow, useHistory } from './payment-list.tsx';
import { text } from './text.ts';
import { WindowedList } from './windowed-list.tsx';
import './activity.css';

/** Coarse, so that most frames of a scroll draw the list alone and not the screen around it. */
const REACH_STEP = 50;

/** The same element each time, which React then does not draw again. */
const CHART = <Chart />;

export default function Activity(): ReactNode {
  const t = useText(text);
  const [filter, setFilter] = useState<ActivityFilter>();
  const [reached, setReached] = useState(0);
  const { total, failure, rowAt } = useHistory(filter ?? {}, reached);
  const exporting = useAction(async () =>
    // Without a byte-order mark, Excel reads the file in a legacy code page.
    download(
      new Blob(['\ufeff', await wallet.activity.csv(filter)], { type: 'text/csv' }),
      'tender-activity.csv',
    ),
  );
  const actions = (
    <>
      <IconButton
        icon={filter ? X : Search}
        label={filter ? t.closeSearch : t.search}
        onClick={() => setFilter(filter ? undefined : {})}
      />
      <IconButton icon={Download} label={t.export} disabled={!total} onClick={exporting.run} />
    </>
  );
  return (
    <Screen title={t.title} actions={actions}>
      {filter ? <Filters onChange={setFilter} /> : Boolean(total) && CHART}
      {exporting.busy && <Waiting label={t.exporting} />}
      <FailureNotice failure={failure ?? exporting.failure} />
      {total === undefined && !failure && <Waiting />}
      {total === 0 && (
        <Empty icon={filter ? SearchX : History} title={filter ? t.noMatches : t.emptyTitle}>
          {!filter && t.emptyAbout}
        </Empty>
      )}
      {total !== undefined && total > 0 && (
        <WindowedList
          label={t.payments}
          total={total}
          onReach={(index) => setReached(index - (index % REACH_STEP))}
          row={(index) => {
            const payment = rowAt(index);
            return payment && <PaymentRow payment={payment} />;
          }}
        />
      )}
    </Screen>
  );
}

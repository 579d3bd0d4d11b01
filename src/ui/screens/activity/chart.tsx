import { type ReactNode, useState } from 'react';
import { Amount, useAmountWords } from '../../amounts/amount.tsx';
import { wholeSats } from '../../amounts/units.ts';
import { Segmented } from '../../components/fields.tsx';
import { Card } from '../../components/screen.tsx';
import { useLoad } from '../../state/async.ts';
import { useRevision, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { secondsOf, useFormats } from '../../text/formats.ts';
import { barScale, edgesOf, type Span, totalOf } from './spans.ts';
import { text } from './text.ts';

const SPANS = ['week', 'month', 'year'] as const;

export function Chart(): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const words = useAmountWords();
  const [span, setSpan] = useState<Span>('week');
  // The span is part of the revision, so the old bars stay until the new ones are in.
  const flows =
    useLoad(() => wallet.activity.flows(edgesOf(span, new Date())), '', span + useRevision(['activity']))
      .value ?? [];
  const [total, height] = [totalOf(flows), barScale(flows)];
  const dateOf = (start: number): string => formats[span === 'year' ? 'month' : 'day'](secondsOf(start));
  const sentences = flows.map(({ start, inMsat, outMsat }) =>
    t.bar(dateOf(start), words(inMsat), words(outMsat)),
  );
  return (
    <Card className="tight">
      <dl className="chart-totals">
        <div className="series-in">
          <dt>{t.outcomes.in}</dt>
          <dd>
            <Amount msat={wholeSats(total.inMsat)} />
          </dd>
        </div>
        <div className="series-out">
          <dt>{t.outcomes.out}</dt>
          <dd>
            <Amount msat={wholeSats(total.outMsat)} />
          </dd>
        </div>
      </dl>
      <div className="chart-bars" aria-hidden>
        {flows.map(({ start, inMsat, outMsat }, bar) => (
          <div key={start} title={sentences[bar]}>
            <span className="series-in" style={{ height: `${height(inMsat)}%` }} />
            <span className="series-out" style={{ height: `${height(outMsat)}%` }} />
          </div>
        ))}
      </div>
      <p className="chart-axis" aria-hidden>
        <span>{flows[0] && dateOf(flows[0].start)}</span>
        <span>{t.now}</span>
      </p>
      <p className="visually-hidden">
        {sentences.filter((_, bar) => flows[bar]!.inMsat || flows[bar]!.outMsat).join(' ')}
      </p>
      <Segmented
        label={t.span}
        value={span}
        options={SPANS.map((value) => ({ value, label: t.spans[value] }))}
        onChange={setSpan}
      />
    </Card>
  );
}

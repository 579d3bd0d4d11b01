import type { ReactNode } from 'react';
import type { InspectedField, Inspection } from '../../../core/scan/inspection.ts';
import { Amount } from '../../amounts/amount.tsx';
import { Disclosure } from '../../components/list.tsx';
import { Card, Section } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { ByteMap } from './byte-map.tsx';
import { Clipped, usePortion } from './clipped.tsx';
import { Paths } from './paths.tsx';
import { SummaryCard } from './summary.tsx';
import { text } from './text.ts';

const HAS_KEY_OR_HASH = /[\da-f]{64}/;

/** A part of a payment link keeps its details folded, so that the parts can be compared. */
export function Report({
  inspection,
  isPart = false,
}: {
  inspection: Inspection;
  isPart?: boolean;
}): ReactNode {
  const t = useText(text);
  const { fields, paths, map, parts } = inspection;
  const section = (title: string, content: ReactNode): ReactNode =>
    isPart ? <Disclosure title={title}>{content}</Disclosure> : <Section title={title}>{content}</Section>;
  return (
    <>
      <SummaryCard inspection={inspection} isPart={isPart} />
      {parts.length > 0 &&
        section(
          t.parts,
          parts.map((part, at) => <Report key={at} inspection={part} isPart />),
        )}
      {fields.length > 0 && section(t.fields, <Fields fields={fields} />)}
      {paths.length > 0 && section(t.paths, <Paths paths={paths} />)}
      {map && map.size > 0 && section(t.map[map.unit], <ByteMap map={map} />)}
    </>
  );
}

function Fields({ fields }: { fields: readonly InspectedField[] }): ReactNode {
  const [shown, more] = usePortion(fields.length);
  return (
    <Card>
      <dl className="facts inspect-fields">
        {fields.slice(0, shown).map((field, at) => (
          <div key={at}>
            <dt translate="no">
              <Untrusted text={field.name} />
              {field.code && <Untrusted text={field.code} />}
            </dt>
            <dd data-code={HAS_KEY_OR_HASH.test(field.value) || field.format === 'hex' || undefined}>
              <Value field={field} />
            </dd>
          </div>
        ))}
      </dl>
      {more}
    </Card>
  );
}

function Value({ field: { value, format } }: { field: InspectedField }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const isWhole = /^\d+$/.test(value);
  if (value === '') return <span className="muted">{t.empty}</span>;
  if (format === 'time' && isWhole) return `${formats.dateTime(Number(value))} (${value})`;
  if (format !== 'msat' || !isWhole) return <Clipped text={value} />;
  return (
    <>
      <Amount msat={BigInt(value)} /> <span className="muted">({value} msat)</span>
    </>
  );
}

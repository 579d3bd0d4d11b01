// A rune's restrictions as sentences, in the person's language.
import type { ReactNode } from 'react';
import type { RuneAlternative, RuneRestriction } from '../../../core/node/rune.ts';
import type { RuneTerms } from '../../../workers/api.ts';
import { Notice } from '../../components/feedback.tsx';
import { Section } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useText } from '../../text/catalogue.ts';
import { type Formats, useFormats } from '../../text/formats.ts';
import { text } from './rune-text.ts';

type Words = typeof text.en;

function subjectOf(field: string, t: Words): string {
  if (Object.hasOwn(t.subjects, field)) return t.subjects[field as keyof Words['subjects']];
  const [, invoice, part] = /^pinv(.+)_([a-z]+)$/.exec(field) ?? [];
  if (invoice) return t.ofInvoice(part!, invoice);
  if (field.startsWith('pname')) return t.parameter(field.slice('pname'.length));
  return field.startsWith('parr') ? t.position(field.slice('parr'.length)) : t.field(field);
}

function timing(
  { field, condition, value }: RuneAlternative,
  t: Words,
  formats: Formats,
): string | undefined {
  const isNumber = /^\d+$/.test(value);
  const test = field + condition;
  if (test === 'per=') return t.apart(isNumber ? formats.duration(Number(value)) : value);
  if (!isNumber) return undefined;
  if (test === 'time<') return t.before(formats.dateTime(Number(value)));
  if (test === 'time>') return t.after(formats.dateTime(Number(value)));
  return test === 'rate=' ? t.perMinute(formats.number(Number(value))) : undefined;
}

/** Alternatives that differ only in their value share one subject and verb. */
export function restrictionWords(restriction: RuneRestriction, t: Words, formats: Formats): string {
  const valuesByLead = new Map<string, string[]>();
  for (const alternative of restriction) {
    const { field, condition, value } = alternative;
    const timed = timing(alternative, t, formats);
    const lead = timed ?? `${subjectOf(field, t)} ${t.verbs[condition]}`;
    const values = valuesByLead.get(lead) ?? [];
    if (!timed && condition !== '!') values.push(value || '""');
    valuesByLead.set(lead, values);
  }
  const anyOf = new Intl.ListFormat(formats.locale, { type: 'disjunction' });
  // "Is not a or b" would read as "neither", and a rune means "not both".
  const clauses = [...valuesByLead].flatMap(([lead, values]) =>
    lead.endsWith(t.verbs['/'])
      ? values.map((value) => `${lead} ${value}`)
      : `${lead} ${anyOf.format(values)}`.trim(),
  );
  return clauses.join(t.or);
}

export function Terms({ terms: { uniqueId, restrictions } }: { terms: RuneTerms }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  if (restrictions.length === 0) return <Notice tone="warn">{t.unrestricted}</Notice>;
  const number = uniqueId && <Untrusted text={t.numbered(uniqueId)} />;
  return (
    <Section title={t.allows} action={<span className="muted">{number}</span>}>
      <ul className="card stack rune-terms">
        {restrictions.map((restriction, at) => (
          <li key={at}>
            <Untrusted text={restrictionWords(restriction, t, formats)} />
          </li>
        ))}
      </ul>
    </Section>
  );
}

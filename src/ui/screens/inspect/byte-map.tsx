// Which bytes belong to which field: a bar to scale, then each field's own bytes under its name.
import type { ReactNode } from 'react';
import type { FieldMap } from '../../../core/scan/inspection.ts';
import { Card } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { Clipped, usePortion } from './clipped.tsx';
import { text } from './text.ts';

const HUES = [160, 70, 250, 20, 310, 200, 115];

const colourOf = (at: number): string => `oklch(0.68 0.13 ${HUES[at % HUES.length]})`;

export function ByteMap({ map: { unit, size, spans } }: { map: FieldMap }): ReactNode {
  const t = useText(text);
  const { number } = useFormats();
  const [shown, more] = usePortion(spans.length);
  const drawn = spans.slice(0, shown);
  return (
    <Card>
      <div className="stack tight">
        <span className="muted small">{t.size[unit](number(size))}</span>
        <div className="byte-bar">
          {drawn.map(({ start, end }, at) => (
            <span
              key={start}
              style={{ width: `${(100 * (end - start)) / size}%`, background: colourOf(at) }}
            />
          ))}
        </div>
      </div>
      <ol className="byte-spans stack tight" translate="no">
        {drawn.map(({ field, start, end, raw }, at) => (
          <li key={start} style={{ borderColor: colourOf(at) }}>
            <div>
              <strong>
                <Untrusted text={field} />
              </strong>
              <span className="muted">
                {start}–{end - 1}
              </span>
            </div>
            <Clipped text={unit === 'byte' ? raw.replace(/..(?!$)/g, '$& ') : raw} />
          </li>
        ))}
      </ol>
      {more}
    </Card>
  );
}

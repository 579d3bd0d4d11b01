// Blinded paths and route hints, drawn as hops from the first node to the recipient.
import { EyeOff, Flag, Server, Waypoints } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Fees, InspectedHop, InspectedPath } from '../../../core/scan/inspection.ts';
import { Card } from '../../components/screen.tsx';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { abbreviated } from '../../text/plain-text.ts';
import { usePortion } from './clipped.tsx';
import { text } from './text.ts';

const ICONS = { node: Server, channel: Waypoints, blinded: EyeOff };
const PATHS_AT_FIRST = 6;

export function Paths({ paths }: { paths: readonly InspectedPath[] }): ReactNode {
  const [shown, more] = usePortion(paths.length, PATHS_AT_FIRST);
  return (
    <>
      {paths.slice(0, shown).map(({ field, hops, fees }, at) => (
        <Card key={at}>
          <code className="muted small" translate="no">
            {field}
          </code>
          <ol className="hops">
            {hops.map((hop, place) => (
              <Hop key={place} hop={hop} isLast={place === hops.length - 1 && !hop.channel} />
            ))}
          </ol>
          {fees && <FeeLine fees={fees} />}
        </Card>
      ))}
      {more}
    </>
  );
}

function Hop({ hop, isLast }: { hop: InspectedHop; isLast: boolean }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const Icon = isLast ? Flag : ICONS[hop.kind];
  return (
    <li data-kind={hop.kind}>
      <span className="hop-mark">
        <Icon size={16} aria-hidden />
      </span>
      <div>
        <strong>{isLast ? `${t.recipient} · ${t.hops[hop.kind]}` : t.hops[hop.kind]}</strong>
        <code translate="no" title={hop.id}>
          {abbreviated(hop.id, 12)}
        </code>
        {hop.dataBytes !== undefined && (
          <span className="muted">{t.encrypted(formats.number(hop.dataBytes))}</span>
        )}
        {hop.channel && <span className="muted">{t.via(hop.channel)}</span>}
        {hop.fees && <FeeLine fees={hop.fees} />}
      </div>
    </li>
  );
}

function FeeLine({ fees }: { fees: Fees }): ReactNode {
  const t = useText(text);
  const { number } = useFormats();
  return (
    <span className="muted small">
      {t.fees(
        `${number(fees.baseMsat)} msat`,
        number(fees.proportionalMillionths),
        number(fees.cltvExpiryDelta),
      )}
    </span>
  );
}

import { Check, Minus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Failure, Network } from '../../../workers/api.ts';
import { api } from '../../../workers/client.ts';
import { Button } from '../../components/button.tsx';
import { Badge, FailureNotice } from '../../components/feedback.tsx';
import { useAction } from '../../state/async.ts';
import { useText } from '../../text/catalogue.ts';
import { LocalNetworkNotice, useLocalNetworkRefused } from './local-network.tsx';
import { text } from './text.ts';

/** In the order in which they are tried: a node names its network before it sees the rune. */
const STEPS = ['address', 'socket', 'handshake', 'network', 'rune'] as const;

export function FailedStep({ failure }: { failure: Failure | undefined }): ReactNode {
  const t = useText(text);
  const change = useAction((network: Network) => api.session.useNetwork(network));
  const step = STEPS.find((name) => name === failure?.details.step);
  const isBlocked = useLocalNetworkRefused(failure);
  if (isBlocked) return <LocalNetworkNotice />;
  if (!step) return <FailureNotice failure={failure} />;
  const failedAt = STEPS.indexOf(step);
  const theirs = (Object.keys(t.networks) as Network[]).find(
    (network) => network === failure?.details.theirs,
  );
  return (
    <div className="stack tight">
      <div className="cluster" aria-hidden>
        {STEPS.map((name, index) => (
          <Badge
            key={name}
            icon={index < failedAt ? Check : index === failedAt ? X : Minus}
            tone={index < failedAt ? 'good' : index === failedAt ? 'bad' : 'plain'}
          >
            {t.steps[name].name}
          </Badge>
        ))}
      </div>
      <FailureNotice title={t.failedAt(t.steps[step].name)} failure={change.failure ?? failure} />
      <p className="field-note">{t.steps[step].advice}</p>
      {theirs && (
        <Button busy={change.busy} onClick={() => change.run(theirs)}>
          {t.switchTo(t.networks[theirs])}
        </Button>
      )}
    </div>
  );
}

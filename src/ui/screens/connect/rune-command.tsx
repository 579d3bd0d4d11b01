import { type ReactNode, useState } from 'react';
import type { Network } from '../../../workers/api.ts';
import { api } from '../../../workers/client.ts';
import { Copyable } from '../../components/copy.tsx';
import { Await, FailureNotice } from '../../components/feedback.tsx';
import { SelectField, Toggle } from '../../components/fields.tsx';
import { Disclosure } from '../../components/list.tsx';
import { useAction, useLoad } from '../../state/async.ts';
import { useNetwork } from '../../state/session.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

export function NetworkField({ hint }: { hint?: string }): ReactNode {
  const t = useText(text);
  const network = useNetwork();
  const change = useAction((chosen: Network) => api.session.useNetwork(chosen));
  const options = (Object.keys(t.networks) as Network[]).map((value) => ({
    value,
    label: t.networks[value],
  }));
  return (
    <>
      <SelectField label={t.network} hint={hint} value={network} options={options} onChange={change.run} />
      <FailureNotice failure={change.failure} />
    </>
  );
}

export function RuneCommand(): ReactNode {
  const t = useText(text);
  const [nodeTools, setNodeTools] = useState(false);
  const request = useLoad(() => wallet.nodes.runeRequest({ nodeTools }), '', nodeTools);
  return (
    <Disclosure title={t.makeRune}>
      <p className="small">{t.makeRuneAbout}</p>
      <Toggle label={t.nodeTools} hint={t.nodeToolsAbout} checked={nodeTools} onChange={setNodeTools} />
      <Await loaded={request}>{({ command }) => <Copyable label={t.command} value={command} />}</Await>
    </Disclosure>
  );
}

import type { ReactNode } from 'react';
import type { RouteChoice } from '../../../core/wallet/offers/route.ts';
import { Choices, TextField } from '../../components/fields.tsx';
import { useLoad } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { PhoenixWarning } from '../connect/phoenix-warning.tsx';
import { text } from './form-text.ts';

const readAddress = (address: string): ReturnType<typeof wallet.nodes.read> =>
  wallet.nodes.read(address, { bare: location.protocol === 'https:' ? 'wss' : 'ws' });

/** `introducer` is a public node's address as it was typed, or undefined for the home node. */
export async function routeChoice(introducer: string | undefined): Promise<RouteChoice> {
  if (introducer === undefined) return {};
  const { nodeId, endpoint } = await readAddress(introducer);
  return { introducer: { nodeId, endpoint } };
}

interface StartChoiceProps {
  readonly introducer: string | undefined;
  readonly onChange: (introducer: string | undefined) => void;
}

/** Where an offer's path starts, with what each choice costs in bytes and in privacy. */
export function StartChoice({ introducer, onChange }: StartChoiceProps): ReactNode {
  const t = useText(text);
  const own = useLoad(() => wallet.offers.sizes()).value;
  const other = useLoad(async () => wallet.offers.sizes(await routeChoice(introducer)), introducer).value;
  const isAcinq = useLoad(() => readAddress(introducer ?? ''), introducer).value?.isAcinq;
  const options = [
    {
      value: 'home',
      label: t.startHome,
      hint: `${t.startHomeAbout} ${own ? t.sizes(own.offer, own.card) : ''}`,
    },
    {
      value: 'public',
      label: t.startPublic,
      hint: `${t.startPublicAbout} ${other ? t.sizes(other.offer, other.card) : ''}`,
    },
  ];
  return (
    <>
      <Choices
        label={t.start}
        value={introducer === undefined ? 'home' : 'public'}
        options={options}
        onChange={(start) => onChange(start === 'home' ? undefined : '')}
      />
      {introducer !== undefined && (
        <>
          <TextField
            code
            rows={3}
            label={t.publicNode}
            hint={t.publicNodeAbout}
            value={introducer}
            onChange={onChange}
          />
          {isAcinq && <PhoenixWarning />}
        </>
      )}
    </>
  );
}

import { create } from 'zustand';
import type { ReadConnection } from '../../../core/wallet/home/nodes.ts';
import { onSession } from '../../../workers/client.ts';
import { wallet } from '../../state/wallet.ts';

export interface ConnectForm {
  readonly address: string;
  readonly rune: string;
  /** How a bare `ID@HOST:PORT` is reached. */
  readonly transport: 'wss' | 'ws' | 'proxy';
  readonly proxy: string;
}

const EMPTY: ConnectForm = {
  address: '',
  rune: '',
  transport: location.protocol === 'https:' ? 'wss' : 'ws',
  proxy: '',
};

/** It outlives its screen, so that scanning or changing the network loses nothing. Locking clears it. */
export const useConnectForm = create<ConnectForm>(() => EMPTY);

export function clearConnectForm(): void {
  useConnectForm.setState(EMPTY);
}

onSession(({ state }) => state === 'unlocked' || clearConnectForm());

export async function readForm({ address, rune, transport, proxy }: ConnectForm): Promise<ReadConnection> {
  const read = await wallet.nodes.read(
    address,
    transport === 'proxy' ? { bare: 'wss', proxy: proxy.trim() } : { bare: transport },
  );
  return { ...read, rune: rune.trim() || read.rune };
}

import { create } from 'zustand';
import type { ReadConnection } from '../../../core/wallet/home/nodes.ts';
import { onSession } from '../../../workers/client.ts';
import { wallet } from '../../state/wallet.ts';

export interface ConnectForm {
  /** A node's address, a connection string, or a companion's pairing code. */
  readonly address: string;
  readonly rune: string;
  /** How a bare `ID@HOST:PORT` is reached. */
  readonly transport: 'wss' | 'ws' | 'proxy';
  readonly proxy: string;
  /** The address that the person said yes to. It is used once the wallet is on that node's network. */
  readonly agreed?: string;
}

const EMPTY: ConnectForm = {
  address: '',
  rune: '',
  transport: location.protocol === 'https:' ? 'wss' : 'ws',
  proxy: '',
};

const PAIRING_KEY = 'tender.pairing';

/** It outlives its screen and the idle lock, which comes while the person is at the node's shell. */
export const useConnectForm = create<ConnectForm>(() => EMPTY);

export const isPairingCode = (text: string): boolean => /#pair=\S/i.test(text);

/** For this tab alone, so that a reload while the seed is written down does not lose the code. */
function keepPairing(code: string | undefined): void {
  try {
    if (code) sessionStorage.setItem(PAIRING_KEY, code);
    else sessionStorage.removeItem(PAIRING_KEY);
  } catch {
    // It is still in memory.
  }
}

function keptPairing(): string {
  try {
    return sessionStorage.getItem(PAIRING_KEY) ?? '';
  } catch {
    return '';
  }
}

export function clearConnectForm(): void {
  keepPairing(undefined);
  useConnectForm.setState(EMPTY, true);
}

/** Takes a pairing code out of the address, and so out of the history. Call it before the router reads that. */
export function watchPairingCodes(): void {
  function take(): void {
    if (!location.hash.startsWith('#pair=')) return;
    keepPairing(location.href);
    useConnectForm.setState({ ...EMPTY, address: location.href }, true);
    history.replaceState(history.state, '', `${location.pathname}#/connect`);
  }
  useConnectForm.setState({ address: keptPairing() });
  take();
  for (const event of ['popstate', 'hashchange']) addEventListener(event, take, { capture: true });
}

let wasOpen = false;

// Locking on purpose, opening the till and erasing all clear it.
onSession((session) => {
  const isKept = session.state === 'unlocked' || (session.state === 'locked' && session.reason !== 'asked');
  if (wasOpen && !isKept && session.state !== 'starting') clearConnectForm();
  wasOpen = session.state === 'unlocked' || (wasOpen && isKept);
});

export async function readForm({ address, rune, transport, proxy }: ConnectForm): Promise<ReadConnection> {
  const read = await wallet.nodes.read(
    address,
    transport === 'proxy' ? { bare: 'wss', proxy: proxy.trim() } : { bare: transport },
  );
  return { ...read, rune: rune.trim() || read.rune };
}

// Routes each call of the API: to the session, to the tools, or to the wallet in whichever tab runs it.
import { toHex } from '../core/wire/bytes.ts';
import type { Change, Network, Notice, Realm } from './api.ts';
import { callAt } from './calls/callee.ts';
import type { Invoke } from './calls/messages.ts';
import { lockedError } from './errors.ts';
import type { HostedWallet, HostOptions } from './host/host-wallet.ts';
import { seedSecret } from './session/keyring.ts';
import { sessionApi } from './session/session-api.ts';
import { sessionState, type Unlocked } from './session/session-state.ts';
import { isTillCall } from './session/till-calls.ts';
import { storeName } from './storage/names.ts';
import { shareWallet, type Hosted, type SharedWallet } from './tabs/shared-wallet.ts';

/** The page reaches only these parts of the hosted wallet. Its `controls` are for the session. */
const HOSTED_FOR_PAGE = new Set(['wallet', 'node']);

export function serveApi(realm: Realm, notify: (notice: Notice) => void): Invoke {
  let open: { readonly network: Network; readonly wallet: SharedWallet } | undefined;

  function host({ seed, settings: { network } }: Unlocked, onChange: (change: Change) => void): Hosted {
    const options: HostOptions = {
      ...{ seed, network, onChange },
      storeName: storeName(realm, network),
      onStorageGone: state.storageGone,
      publish: (offers) => state.publish(seed, network, offers),
      guardSettings() {
        const { hasKey, settings } = state.unlocked();
        return { hasKey, payLimitMsat: settings.payLimitMsat };
      },
    };
    let hosting: Promise<HostedWallet> | undefined;
    const hosted = (): Promise<HostedWallet> => {
      if (!hosting) {
        hosting = import('./host/host-wallet.ts').then(({ hostWallet }) => hostWallet(options));
        // The calls that wait report the failure, and the next one tries again.
        hosting.catch(() => (hosting = undefined));
      }
      return hosting;
    };
    void hosted();
    return {
      invoke: async (path, args) => callAt(await hosted(), path, args),
      close: async () => (await hosting)?.controls.close(),
    };
  }

  function share(unlocked: Unlocked): SharedWallet {
    const name = storeName(realm, unlocked.settings.network);
    return shareWallet<Change>({
      name,
      secretName: toHex(seedSecret(unlocked.seed, `tabs of ${name}`)),
      host: (onChange) => host(unlocked, onChange),
      onChange: (change) => notify({ kind: 'change', change }),
    });
  }

  const state = sessionState(realm, (session, unlocked) => {
    if (unlocked?.settings.network !== open?.network) {
      void open?.wallet.close();
      open = unlocked && { network: unlocked.settings.network, wallet: share(unlocked) };
    }
    notify({ kind: 'session', session });
  });

  const callWallet: Invoke = (path, args) => open?.wallet.invoke(path, args) ?? Promise.reject(lockedError());

  const session = sessionApi(realm, state, {
    approve: async () => void (await callWallet(['controls', 'approve'], [])),
    publishOffers: async () => void (await callWallet(['controls', 'publishOffers'], [])),
    async wake() {
      open?.wallet.checkLeader();
      if (open) await callWallet(['controls', 'wake'], []);
    },
  });

  function checkTill(path: readonly string[]): void {
    if (state.isTill() && !isTillCall(path)) throw lockedError();
  }

  return async (path, args) => {
    if (path[0] === 'tools') return callAt({ tools: (await import('./tools.ts')).tools }, path, args);
    const isHosted = HOSTED_FOR_PAGE.has(path[0]!);
    if (isHosted) await state.settled();
    checkTill(path);
    if (!isHosted) return callAt({ session }, path, args);
    // A call that waits, such as for the next event, may end after the till has opened.
    return callWallet(path, args).finally(() => checkTill(path));
  };
}

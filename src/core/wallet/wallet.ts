// The wallet as one object. Each member is a use case from a folder beside this file, with the context
// filled in. Apart from `hooks` and `onChange` they are async and take and give plain data, so they
// cross to a worker or another process as they are.
import { sha256 } from '../crypto/hashes.ts';
import { createEmitter, type Subscribe } from '../emitter.ts';
import type { Signer } from '../keys/signer.ts';
import type { CallOptions, Parameters } from '../node/rpc.ts';
import type { Platform } from '../platform.ts';
import { toHex } from '../wire/bytes.ts';
import type { Network } from '../wire/networks.ts';
import { activityCsv } from './activity/csv.ts';
import { activityFlows, activityPage, getPayment } from './activity/query.ts';
import { startSession } from './background.ts';
import { exportBackup, importBackup } from './backup/file.ts';
import { backupStatus } from './backup/on-node.ts';
import type { Change } from './changes.ts';
import { listContacts, removeContact, saveContact } from './contacts.ts';
import type { NameSettings, WalletContext } from './context.ts';
import { eventHandled, nextEvent, peekEvent } from './events.ts';
import { readBalance } from './home/balance.ts';
import { Home } from './home/home.ts';
import { checkMessage, signMessageAs } from './home/messages.ts';
import { listMethods } from './home/methods.ts';
import * as nodes from './home/nodes.ts';
import { exchangeRate } from './home/rates.ts';
import { runeRequest } from './home/rune-command.ts';
import { requireSavedHome } from './home/saved-nodes.ts';
import * as tools from './home/tools.ts';
import { createCard, createOffer, defaultOffer } from './offers/create.ts';
import { delegateOffers, pluginStatus } from './offers/delegation.ts';
import { pauseOffer, renameOffer, resumeOffer, revokeOffer, rotateOffer } from './offers/lifecycle.ts';
import { createNodeOffer } from './offers/node-held.ts';
import { lookUpOffer, recoverOffer } from './offers/recovery.ts';
import { offerSizes } from './offers/route.ts';
import { getOffer, listOffers, offerHistory } from './offers/view.ts';
import { confirmPayment } from './paying/confirm.ts';
import { discardIntent, getIntent, openIntents } from './paying/intent.ts';
import { offerDnsRecord } from './paying/named.ts';
import { paymentOutcome } from './paying/outcome.ts';
import { preparePayment, saveDraft } from './paying/prepare.ts';
import { payerProof, paymentReceipt, proofFields } from './paying/proof.ts';
import { listRefunds, publishRefund, withdrawRefund } from './paying/refunds.ts';
import { reviewPayment } from './paying/review.ts';
import { previewRoute } from './paying/route-preview.ts';
import * as subscriptions from './paying/subscriptions.ts';
import { walletHooks, type WalletHooks } from './policies.ts';
import { claimRefund } from './receiving/claim.ts';
import { createPlainInvoice, createUnifiedCode } from './receiving/plain-invoice.ts';
import type { RequestRates } from './receiving/policies.ts';
import { readSettings, updateSettings } from './settings.ts';
import { Database } from './storage/database.ts';
import type { Store } from './storage/store.ts';
import { repairBackup, syncNow } from './sync.ts';

export interface WalletOptions {
  /** Its network is the wallet's. */
  readonly signer: Signer;
  /** One store for each seed and network. */
  readonly store: Store;
  readonly platform: Platform;
  /** Opens no link until `nodes.connect` or `nodes.goOnline`. */
  readonly offline?: boolean;
  readonly requestRates?: RequestRates;
  readonly names?: NameSettings;
}

const USE_CASES = {
  nodes: {
    read: nodes.readConnection,
    runeRequest,
    connect: nodes.connectNode,
    list: nodes.listNodes,
    switchTo: nodes.switchNode,
    forget: nodes.forgetNode,
    goOnline: nodes.goOnline,
  },
  offers: {
    default: defaultOffer,
    create: createOffer,
    createCard,
    createOnNode: createNodeOffer,
    sizes: offerSizes,
    list: listOffers,
    get: getOffer,
    lookUp: lookUpOffer,
    history: offerHistory,
    rename: renameOffer,
    pause: pauseOffer,
    resume: resumeOffer,
    revoke: revokeOffer,
    rotate: rotateOffer,
    recover: recoverOffer,
    dnsRecord: offerDnsRecord,
    delegate: delegateOffers,
    pluginStatus,
  },
  invoices: { create: createPlainInvoice, unifiedCode: createUnifiedCode },
  payments: {
    review: reviewPayment,
    saveDraft,
    prepare: preparePayment,
    route: previewRoute,
    confirm: confirmPayment,
    outcome: paymentOutcome,
    get: getIntent,
    open: openIntents,
    discard: discardIntent,
  },
  subscriptions: {
    list: subscriptions.listSubscriptions,
    prepareNext: subscriptions.prepareNextPeriod,
    setCap: subscriptions.setSubscriptionCap,
    cancel: subscriptions.cancelSubscription,
  },
  refunds: { claim: claimRefund, publish: publishRefund, list: listRefunds, withdraw: withdrawRefund },
  activity: {
    page: activityPage,
    get: getPayment,
    flows: activityFlows,
    csv: activityCsv,
    proofFields,
    proof: payerProof,
    receipt: paymentReceipt,
  },
  contacts: { list: listContacts, save: saveContact, remove: removeContact },
  backup: { status: backupStatus, export: exportBackup, import: importBackup, repair: repairBackup },
  settings: { get: readSettings, update: updateSettings },
  messages: { sign: signMessageAs, check: checkMessage },
  node: {
    info: tools.nodeInfo,
    peers: tools.nodePeers,
    channels: tools.nodeChannels,
    funds: tools.onChainFunds,
    depositAddress: tools.depositAddress,
    openChannel: tools.openChannel,
    closeChannel: tools.closeChannel,
    methods: async ({ home }: WalletContext) => listMethods(home.session().rpc),
    /** A secret. */
    rune: async ({ db }: WalletContext) => (await requireSavedHome(db)).rune,
    /** Any method that the rune allows. It passes no hook, so it can spend beyond every limit. */
    callUnchecked: async (
      { home }: WalletContext,
      method: string,
      params?: Parameters,
      options?: CallOptions,
    ) => home.session().rpc.callUnchecked(method, params, options),
  },
  status: nodes.walletStatus,
  balance: readBalance,
  rate: exchangeRate,
  sync: syncNow,
  wake: nodes.wakeLinks,
  nextEvent,
  peekEvent,
  eventHandled,
};

type Bound<Cases> = {
  readonly [Name in keyof Cases]: Cases[Name] extends (
    wallet: WalletContext,
    ...args: infer Args
  ) => infer Result
    ? (...args: Args) => Result
    : Bound<Cases[Name]>;
};

export type WalletCalls = Bound<typeof USE_CASES>;

export interface Wallet extends WalletCalls {
  /** The wallet's id as a Lightning peer. */
  readonly id: string;
  readonly network: Network;
  readonly hooks: WalletHooks;
  readonly onChange: Subscribe<Change>;
  close(): Promise<void>;
}

function bind<Cases extends object>(context: WalletContext, cases: Cases): Bound<Cases> {
  const bound = Object.entries(cases).map(([name, member]) => [
    name,
    typeof member === 'function'
      ? async (...args: unknown[]) => member(context, ...args)
      : bind(context, member as object),
  ]);
  return Object.fromEntries(bound) as Bound<Cases>;
}

export async function openWallet({
  signer,
  store,
  platform,
  offline,
  requestRates,
  names,
}: WalletOptions): Promise<Wallet> {
  const closing = new AbortController();
  const changes = createEmitter<Change>();
  const db = new Database(store, await signer.dataKey('storage'), platform.random, (topic) =>
    changes.emit({ topic }),
  );
  const context: WalletContext = {
    ...{ clock: platform.clock, random: platform.random, dial: platform.dial, web: platform.web },
    ...{ signer, db, changes, names },
    home: new Home((node, padTraffic) => startSession(context, node, padTraffic)),
    hooks: walletHooks(db, platform.clock, requestRates),
    tag: toHex(sha256('wallet tag', await signer.dataKey('backup')).subarray(0, 8)),
    closed: closing.signal,
  };
  if (!offline) await nodes.goOnline(context);
  return {
    ...bind(context, USE_CASES),
    id: toHex(signer.nodeId),
    network: signer.network,
    hooks: context.hooks,
    onChange: changes.subscribe,
    async close() {
      closing.abort();
      context.home.leave();
      await db.close();
    },
  };
}

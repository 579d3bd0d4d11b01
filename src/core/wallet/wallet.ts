// The wallet as one object. Each member is a use case from a folder beside this file, with the context
// filled in. Apart from `hooks` and `onChange` they are async and take and give plain data, so they
// cross to a worker or another process as they are.
import type { RequestRates } from '../answer/policies.ts';
import { sha256 } from '../crypto/hashes.ts';
import { createEmitter, type Subscribe } from '../emitter.ts';
import type { Signer } from '../keys/signer.ts';
import type { CallOptions, Parameters } from '../node/rpc.ts';
import type { Platform } from '../platform.ts';
import { createQueue } from '../queue.ts';
import { toHex } from '../wire/bytes.ts';
import type { Network } from '../wire/networks.ts';
import { feedTurns } from './activity/context.ts';
import { activityCsv } from './activity/csv.ts';
import { eventHandled, nextEvent, peekEvent } from './activity/events.ts';
import { activityFlows, activityPage, getPayment } from './activity/query.ts';
import { exportBackup, importBackup } from './backup/file.ts';
import { backupStatus } from './backup/on-node.ts';
import { cards, withdrawals } from './cards/use-cases.ts';
import { delegateOffers, pluginStatus, undelegateOffers } from './delegation/delegation.ts';
import { diagnose } from './doctor/doctor.ts';
import { currentBalance } from './home/balance.ts';
import * as companion from './home/companion-calls.ts';
import { deviceId } from './home/device.ts';
import { Home } from './home/home.ts';
import { checkMessage, signMessageAs } from './home/messages.ts';
import * as nodes from './home/nodes.ts';
import { readPairing } from './home/pairing.ts';
import { exchangeRate } from './home/rates.ts';
import { runeRequest } from './home/rune-command.ts';
import * as tools from './home/tools.ts';
import { startSession } from './jobs/background.ts';
import type { WholeWallet } from './jobs/context.ts';
import { repairBackup, syncNow } from './jobs/sync.ts';
import { compactOffer, peekCompactOffer } from './offers/compact.ts';
import { createCard, createOffer } from './offers/create.ts';
import { defaultOffer, renewDefaultOffer } from './offers/default-offer.ts';
import { pauseOffer, renameOffer, resumeOffer, revokeOffer, rotateOffer } from './offers/lifecycle.ts';
import { lengthenCard } from './offers/longer-form.ts';
import { createNodeOffer } from './offers/node-held.ts';
import { lookUpOffer, recoverOffer } from './offers/recovery.ts';
import { offerSizes } from './offers/route.ts';
import { getOffer, listOffers, offerHistory } from './offers/view.ts';
import { pairAndDelegate } from './pair.ts';
import { confirmPayment } from './paying/confirm.ts';
import { openCheckout, type NameSettings } from './paying/context.ts';
import { forgetPayingNode } from './paying/forget-node.ts';
import { offerDnsRecord } from './paying/named.ts';
import { paymentOutcome } from './paying/outcome.ts';
import { preparePayment, saveDraft } from './paying/prepare.ts';
import { payerProof, paymentReceipt, proofFields } from './paying/proof.ts';
import { reviewPayment } from './paying/review.ts';
import { previewRoute } from './paying/route-preview.ts';
import { createPlainInvoice, createUnifiedCode } from './receiving/plain-invoice.ts';
import { createSale, salePayment } from './receiving/sales.ts';
import { listContacts, removeContact, saveContact } from './records/contacts.ts';
import { discardIntent, getIntent, openIntents } from './records/intent.ts';
import { requireSavedHome } from './records/saved-nodes.ts';
import { readSettings, updateSettings } from './records/settings.ts';
import { claimRefund } from './refunds/claim.ts';
import { listRefunds, publishRefund, withdrawRefund } from './refunds/publish.ts';
import type { Change } from './storage/changes.ts';
import { Database } from './storage/database.ts';
import type { Store } from './storage/store.ts';
import * as subscriptions from './subscriptions/subscriptions.ts';
import { sellAtTill, tillDay, tillInvoice, tillSale } from './till.ts';
import { walletHooks, type WalletHooks } from './wallet-hooks.ts';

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
    readPairing,
    pair: pairAndDelegate,
    list: nodes.listNodes,
    switchTo: nodes.switchNode,
    forget: forgetPayingNode,
    goOnline: nodes.goOnline,
    deviceId,
  },
  companion: {
    isPaired: companion.isPaired,
    devices: companion.listDevices,
    unpair: companion.unpairDevice,
    push: companion.pushState,
    setPush: companion.setPush,
  },
  offers: {
    default: defaultOffer,
    renewDefault: renewDefaultOffer,
    lengthen: lengthenCard,
    compact: compactOffer,
    peekCompact: peekCompactOffer,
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
    undelegate: undelegateOffers,
    pluginStatus,
  },
  sales: { create: createSale, payment: salePayment },
  till: { sell: sellAtTill, sale: tillSale, invoice: tillInvoice, day: tillDay },
  answering: { setPresence: nodes.setPresence },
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
  cards,
  withdrawals,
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
    methods: async ({ home }: Pick<WholeWallet, 'home'>) => home.session().rpc.methods.list(),
    /** A secret. */
    rune: async ({ db }: Pick<WholeWallet, 'db'>) => (await requireSavedHome(db)).rune,
    /** Any method that the rune allows. It passes no hook, so it can spend beyond every limit. */
    callUnchecked: async (
      { home }: Pick<WholeWallet, 'home'>,
      method: string,
      params?: Parameters,
      options?: CallOptions,
    ) => home.session().rpc.callUnchecked(method, params, options),
  },
  status: nodes.walletStatus,
  balance: currentBalance,
  doctor: diagnose,
  rate: exchangeRate,
  sync: syncNow,
  wake: nodes.wakeLinks,
  nextEvent,
  peekEvent,
  eventHandled,
};

type Bound<Cases> = {
  readonly [Name in keyof Cases]: Cases[Name] extends (
    wallet: WholeWallet,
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

function bind<Cases extends object>(context: WholeWallet, cases: Cases): Bound<Cases> {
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
  const hooks = walletHooks(db, platform.clock, requestRates);
  const context: WholeWallet = {
    ...{ clock: platform.clock, random: platform.random, dial: platform.dial, web: platform.web },
    ...{ signer, db, changes, names },
    home: new Home((node, padTraffic) => startSession(context, node, padTraffic)),
    ...{
      onRequest: hooks.invoice_request,
      beforePay: hooks.before_pay,
      onCustomMessage: hooks.custom_message,
    },
    checkout: openCheckout(),
    feedTurns: feedTurns(),
    ...{ backupTurns: createQueue(), delegationTurns: createQueue(), refundTurns: createQueue() },
    tag: toHex(sha256('wallet tag', await signer.dataKey('backup')).subarray(0, 8)),
    closed: closing.signal,
  };
  if (!offline) await nodes.goOnline(context);
  return {
    ...bind(context, USE_CASES),
    id: toHex(signer.nodeId),
    network: signer.network,
    hooks,
    onChange: changes.subscribe,
    async close() {
      closing.abort();
      context.home.leave();
      await db.close();
    },
  };
}

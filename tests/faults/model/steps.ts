// What can happen to a wallet. A step gets the run, one of its devices, and a number to choose by.
// The wallet may refuse any of it: only the promises say what must hold.
import { TenderError } from '../../../src/core/errors.ts';
import { reserveSpending, settleSpending } from '../../../src/core/spending/allowance.ts';
import { newDevice } from './device.ts';
import { overRpc } from './node-rpc.ts';
import { checkAgreement, knownOffers, payAsStranger } from './promises.ts';

const BRIEFLY = { timeoutSeconds: 3, retrySeconds: 3 };
const LIMITS = [30_000n, 45_000n, 70_000n];

/** Mostly one of the latest, so that steps build on each other. */
const pick = (choices, n) => choices.at(-1 - ((n % 3 === 0 ? n >> 2 : n % 2) % choices.length));

export function unlessRefused(error) {
  if (!(error instanceof TenderError) || error.name === 'PracticeError') throw error;
}

const other = ({ devices }, device) => devices[(devices.indexOf(device) + 1) % devices.length];

async function invoiceFor(run, amount_msat) {
  const label = `${run.world.name} ${run.count++}`;
  return (await run.world.payer.rpc('invoice', { amount_msat, label, description: 'goods' })).bolt11;
}

async function shopOffer({ world }, terms) {
  return (await world.payer.rpc('offer', { ...terms, description: `${terms.description} ${world.name}` }))
    .bolt12;
}

/** Every device has its invoice before any confirms. */
async function payOn(devices, prepare) {
  const intents = await Promise.all(devices.map(({ wallet }) => prepare(wallet).catch(unlessRefused)));
  const confirm = (intent, i) =>
    intent && devices[i].wallet.payments.confirm(intent.id, intent.quote).catch(unlessRefused);
  return Promise.all(intents.map(confirm));
}

const oneOrTwo = (run, device, n) => (n & 16 ? [device, other(run, device)] : [device]);

function noteOffer(run, view, lineage = view.id) {
  if (!run.offers.has(view.id)) run.offers.set(view.id, { ...view, lineage });
  // A repair may lose a revocation, and says so. Whoever then makes or resumes that offer has it again.
  if (run.repaired && view.state.status === 'active') run.offers.get(view.id).revived = true;
}

const withOffer = (change) => async (run, device, n) => {
  const offer = pick(await knownOffers(run, device), n);
  if (offer) await change(run, device.wallet.offers, run.offers.get(offer.id), n);
};

function graceOf(run, offer, n) {
  offer.graced ||= (n & 24) === 24;
  return { graceSeconds: (n & 24) === 24 ? run.world.graceSeconds : 0 };
}

export const STEPS = {
  async create(run, { wallet: { offers } }, n) {
    const [label, price] = [`Till ${(n >> 3) % 2}`, { msat: 2000n }];
    const terms = { price, description: `tea ${run.world.name}`, label };
    const view = await [
      () => offers.create(terms),
      () => offers.create({ ...terms, singleUse: true }),
      () => offers.create(terms),
      () => offers.createCard({ label }),
      () => offers.createOnNode({ ...terms, description: `${terms.description} ${run.count++}` }),
    ][n % 5]();
    const earlier = run.offers.get(view.id);
    if (earlier && view.kind === 'terms' && earlier.label !== label)
      throw new Error(`"${label}" took over "${earlier.label}".`);
    noteOffer(run, view);
  },
  pause: withOffer((_, offers, { id }) => offers.pause(id)),
  resume: withOffer(async (run, offers, offer) => {
    offer.resumed = true;
    noteOffer(run, await offers.resume(offer.id));
  }),
  revoke: withOffer((run, offers, offer, n) => {
    offer.revoked = true;
    return offers.revoke(offer.id, graceOf(run, offer, n));
  }),
  rotate: withOffer(async (run, offers, offer, n) => {
    offer.revoked = true;
    noteOffer(run, await offers.rotate(offer.id, graceOf(run, offer, n | 8)), offer.lineage);
  }),
  async disableOnNode(run, _, n) {
    const offer = pick(
      [...run.offers.values()].filter(({ kind }) => kind === 'node'),
      n,
    );
    if (!offer) return;
    await run.world.home.rpc('disableoffer', { offer_id: offer.id }).catch(() => undefined);
    offer.disabled = true;
  },

  /** A stranger pays, or keeps the invoice to pay it later. */
  async receive(run, _, n) {
    const offer = pick([...run.offers.values()], n);
    if (offer) await payAsStranger(run, offer, { later: (n & 24) === 0 });
  },

  async pay(run, device, n) {
    const shared = n & 8 ? await invoiceFor(run, 11_000) : undefined;
    await payOn(oneOrTwo(run, device, n), async ({ payments }) =>
      payments.prepare({ text: shared ?? (await invoiceFor(run, 12_000)), ...BRIEFLY }),
    );
  },
  async keysend(run, device, n) {
    const order = { text: run.world.payer.id, amountMsat: 13_000n, ...BRIEFLY };
    await payOn(oneOrTwo(run, device, n), ({ payments }) => payments.prepare(order));
  },
  async payOrder(run, device, n) {
    const id = `order ${Number(n % 4 === 0)}`;
    const text = await shopOffer(run, { amount: '4000msat', description: id });
    await payOn(oneOrTwo(run, device, n), ({ payments }) => payments.prepare({ text, ...BRIEFLY }, { id }));
  },
  /** As the companion does for a card. */
  async payByCard(run, { tag }) {
    const { home, platform } = run.world;
    const spender = {
      rpc: overRpc((method, params) => home.rpc(method, params)),
      walletTag: tag,
      clock: platform.clock,
    };
    const [invstring, id] = [await invoiceFor(run, 14_000), `tap ${run.count++}`];
    await reserveSpending(spender, { id, mostMsat: 15_000n });
    const { amount_sent_msat } = await home.rpc('xpay', { invstring, maxfee: 1000 });
    await settleSpending(spender, id, BigInt(amount_sent_msat));
  },
  async setLimit(run, device, n) {
    await device.setOnline(true);
    await device.wallet.sync({ history: false }).catch(unlessRefused);
    await run.world.pause(2);
    await device.wallet.settings.update({ dailyLimitMsat: LIMITS[n % 3] });
    await device.wallet.sync({ history: false }).catch(unlessRefused);
    run.limitMsat = LIMITS[n % 3];
  },

  async refund(run, device, n) {
    const paymentId = pick(run.received, n)?.id;
    if (!paymentId) return;
    run.customer ??= await newDevice(run.world, run.world.customerSigner);
    const publish = ({ wallet }) =>
      wallet.refunds.publish({ paymentId, description: `refund ${paymentId}` }).catch(unlessRefused);
    const refunds = await Promise.all(oneOrTwo(run, device, n).map(publish));
    await Promise.all(
      refunds.map(
        (refund) => refund && run.customer.wallet.refunds.claim(refund.bolt12, BRIEFLY).catch(unlessRefused),
      ),
    );
  },

  async subscribe(run, device, n) {
    const recurrence = { recurrence: '30days', recurrence_paywindow: '-9000000+9000000' };
    const text = await shopOffer(run, { amount: '3000msat', description: 'club', ...recurrence });
    await payOn(oneOrTwo(run, device, n), ({ payments }) => payments.prepare({ text, ...BRIEFLY }));
  },
  async payPeriod(run, device, n) {
    const series = pick(await device.wallet.subscriptions.list(), n);
    if (series)
      await payOn(oneOrTwo(run, device, n), ({ subscriptions }) => subscriptions.prepareNext(series.id));
  },
  async cancel(run, { wallet: { subscriptions } }, n) {
    const series = pick(await subscriptions.list(), n);
    if (!series) return;
    run.cancelled.add(series.id);
    await subscriptions.cancel(series.id);
  },

  async restore(run, device) {
    await device.stop();
    const restored = await newDevice(run.world);
    restored.history = new Set(run.received.map(({ id }) => id));
    run.devices[run.devices.indexOf(device)] = restored;
    await restored.wallet.sync().catch(unlessRefused);
  },
  goOffline: (_, device) => device.setOnline(false),
  goOnline: (_, device) => device.setOnline(true),
  async damage(run, { tag }, n) {
    const { rpc } = run.world.home;
    const part = pick((await rpc('listdatastore', { key: ['tender', tag, 'backup'] })).datastore, n * 3);
    if (part) await rpc('datastore', { key: part.key, hex: part.hex.slice(0, -2), mode: 'must-replace' });
    run.damaged = true;
  },
  async repair(run, { wallet }) {
    run.repaired ||= run.damaged;
    await wallet.backup.repair();
  },
  moveClock: (run, _, n) => run.world.moveClock(n % 4 === 0),
  async toggleCompanion(run) {
    if (run.companion === 'none') return;
    await (run.companion === 'running' ? run.world.companion.stop() : run.world.companion.start());
    run.companion = run.companion === 'running' ? 'stopped' : 'running';
  },
  sync: checkAgreement,
};

/** How often each step comes, where that is not once. */
export const WEIGHTS = {
  create: 3,
  revoke: 3,
  rotate: 2,
  receive: 5,
  restore: 2,
  refund: 2,
  subscribe: 2,
  payOrder: 2,
  damage: 2,
  goOffline: 2,
};

/** The device can die in the middle of these. */
export const INTERRUPTIBLE = [
  'pause',
  'revoke',
  'pay',
  'keysend',
  'payOrder',
  'refund',
  'subscribe',
  'payPeriod',
  'repair',
];

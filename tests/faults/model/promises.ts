// What must hold after every step. The nodes' own lists are the judge.
import assert from 'node:assert/strict';
import { decodeInvoice } from '../../../src/core/bolt12/invoice.ts';
import { hasCode } from '../../../src/core/errors.ts';
import { toHex } from '../../../src/core/wire/bytes.ts';

const DAY = 86_400;

export async function knownOffers(run, { wallet }) {
  const known = new Map((await wallet.offers.list({ limit: 100 })).offers.map((view) => [view.id, view]));
  return [...run.offers.keys()].flatMap((id) => known.get(id) ?? []);
}

async function payInvoice(run, offer, { invoice, wasDead }) {
  const paid = await run.world.payer.rpc('xpay', { invstring: invoice, retry_for: 4 }).catch(() => undefined);
  if (!paid) return;
  // The wallet cannot take back the node's own invoices, nor those that it made before a grace period.
  const outlives = offer.kind === 'node' || offer.graced;
  assert(offer.revived || !(outlives ? wasDead : offer.dead), `A revoked offer (${offer.kind}) was paid.`);
  const again = run.received.some(({ lineage }) => lineage === offer.lineage);
  assert(!(again && offer.terms.singleUse), 'A single-use offer was paid twice.');
  run.received.push({
    id: `in-${toHex(decodeInvoice(invoice).invoice_payment_hash)}`,
    lineage: offer.lineage,
  });
}

export async function payAsStranger(run, offer, { later = false } = {}) {
  const request = { offer: offer.bolt12, timeout: 4, amount_msat: 2000 };
  const wasDead = offer.dead;
  const { invoice } = await run.world.payer.rpc('fetchinvoice', request).catch(() => ({}));
  if (!invoice) return;
  assert(!offer.disabled || offer.resumed, "An offer that the node's operator had disabled was switched on.");
  if (later) run.unpaid.push([offer, { invoice, wasDead }]);
  else await payInvoice(run, offer, { invoice, wasDead });
}

/** Tries all that must fail. */
export async function payWhatIsDead(run) {
  for (const [offer, held] of run.unpaid.splice(0)) await payInvoice(run, offer, held);
  const isUsed = ({ terms, lineage }) =>
    terms.singleUse && run.received.some((paid) => paid.lineage === lineage);
  for (const offer of run.offers.values())
    if (offer.dead || offer.disabled || isUsed(offer)) await payAsStranger(run, offer);
}

async function noteRevocationsShown(run) {
  const now = run.world.platform.clock.now();
  for (const offer of run.offers.values()) {
    for (const { wallet } of offer.revoked && !offer.dead ? run.devices : []) {
      const view = await wallet.offers.get(offer.id).catch(() => undefined);
      // The companion looks at the clock once a second.
      const isOver = view?.state.status === 'revoked' && now > view.state.until + 1000;
      if (isOver && !view.awaitingNode) offer.dead = true;
    }
  }
}

async function checkSpending(run, limitMsat) {
  const { payments } = await run.world.home.rpc('listsendpays', { index: 'updated', start: run.nextSent });
  run.nextSent = (payments.at(-1)?.updated_index ?? run.nextSent - 1) + 1;
  for (const part of payments.filter(({ status }) => status === 'complete')) {
    const isNew = !run.sent.some(({ payment_hash }) => payment_hash === part.payment_hash);
    run.sent.push(part);
    const lastDay = run.sent.filter(({ created_at }) => created_at > part.created_at - DAY);
    const spent = lastDay.reduce((sum, { amount_sent_msat }) => sum + BigInt(amount_sent_msat), 0n);
    assert(spent <= (limitMsat ?? spent), `${spent} msat were spent under a daily limit of ${limitMsat}.`);
    if (isNew && part.bolt12) checkOnce(run, decodeInvoice(part.bolt12));
  }
}

function checkOnce(run, { offer_description, invreq_recurrence_counter: counter, invreq_metadata }) {
  const series = toHex(invreq_metadata);
  const what = counter === undefined ? offer_description : `period ${counter} of ${series}`;
  assert(!run.paidFor.has(what), `Paid twice: ${what}.`);
  run.paidFor.add(what);
  if (counter === undefined) return;
  const others = [...run.series.keys()].filter((id) => id !== series && !run.cancelled.has(id));
  assert(counter > 0 || others.length === 0, 'A second subscription was started beside the first.');
  run.series.set(series, counter + 1);
}

async function checkAnnouncements({ wallet, announced, history }) {
  for (let event; (event = await wallet.peekEvent()); await wallet.eventHandled(event.id)) {
    if (!event.payment) continue;
    assert(!announced.has(event.payment.id), 'A device announced a payment twice.');
    assert(!history?.has(event.payment.id), 'A restored device announced an old payment.');
    announced.add(event.payment.id);
  }
}

export async function checkPromises(run, limitMsat = run.limitMsat) {
  await checkSpending(run, limitMsat);
  await noteRevocationsShown(run);
  for (const device of run.devices) await checkAnnouncements(device);
}

async function syncOrRepair(run, { wallet }) {
  await wallet.sync().catch(async (error) => {
    if (!hasCode(error, 'DamagedBackup')) throw error;
    run.repaired = true;
    await wallet.backup.repair();
    await wallet.sync();
  });
}

async function bookOf(run, { wallet }) {
  const { payments } = await wallet.activity.page({ limit: 10_000, from: run.since });
  const { offers } = await wallet.offers.list({ limit: 100 });
  return {
    offers: Object.fromEntries(offers.map(({ id, state, label, ended }) => [id, { state, label, ended }])),
    paid: payments.flatMap(({ id, status }) => (status === 'paid' ? id : [])).toSorted(),
    pending: payments.filter(({ status }) => status === 'pending').length,
    series: Object.fromEntries(
      (await wallet.subscriptions.list()).map(({ id, periodsPaid }) => [id, periodsPaid]),
    ),
    limitMsat: (await wallet.settings.get()).dailyLimitMsat,
  };
}

/** Brings every device online, and holds each to the node and to the others. */
export async function checkAgreement(run) {
  const { home } = run.world;
  for (const device of run.devices) await device.setOnline(true);
  for (const { wallet } of run.devices)
    for (const { id, status } of await wallet.payments.open())
      if (status === 'pending') await wallet.payments.outcome(id);
  // One device's change can be another's cause to change, so this goes on until nobody has anything to say.
  const head = async () =>
    (await home.rpc('listdatastore', { key: ['tender', run.devices[0].tag, 'backup', 'head'] })).datastore[0]
      ?.hex;
  for (let round = 0, before = null; before !== (before = await head()); round++) {
    assert(round < 6, 'The devices never stop uploading.');
    for (const device of run.devices) await syncOrRepair(run, device);
  }
  await checkSpending(run, run.limitMsat);
  const { invoices } = await home.rpc('listinvoices', { index: 'updated', start: run.firstInvoice });
  const paid = new Set([
    ...invoices.flatMap(({ status, payment_hash }) => (status === 'paid' ? `in-${payment_hash}` : [])),
    ...run.sent.map(({ payment_hash }) => `out-${payment_hash}`),
  ]);
  const books = await Promise.all(run.devices.map((device) => bookOf(run, device)));
  const expected = {
    offers: books[0].offers,
    paid: [...paid].toSorted(),
    pending: 0,
    series: Object.fromEntries(run.series),
    limitMsat: run.limitMsat,
  };
  for (const book of books) assert.deepEqual(book, expected);
}

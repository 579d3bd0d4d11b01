// The wallet's history and the node's own lists, in one form, to be compared.

const inOrder = (lines) => lines.sort();

export async function walletBooks(wallet) {
  const { payments } = await wallet.activity.page({ limit: 100_000 });
  const standing = payments.filter(({ status }) => status !== 'failed');
  return inOrder(
    standing.map(
      (p) => `${p.direction} ${p.status} ${p.paymentHash} ${p.amountMsat} ${p.feeMsat} ${p.preimage}`,
    ),
  );
}

export async function nodeBooks({ rpc }) {
  const [{ invoices }, { pays }] = [await rpc('listinvoices'), await rpc('listpays')];
  const received = invoices.filter(({ status }) => status === 'paid');
  const sent = pays.filter(({ status }) => status === 'complete');
  return inOrder([
    ...received.map((i) => `in paid ${i.payment_hash} ${i.amount_received_msat} 0 ${i.payment_preimage}`),
    ...sent.map(
      (p) =>
        `out paid ${p.payment_hash} ${p.amount_msat} ${p.amount_sent_msat - p.amount_msat} ${p.preimage}`,
    ),
  ]);
}

export async function channelBalance({ rpc }) {
  return (await rpc('listpeerchannels')).channels.reduce(
    (sum, { to_us_msat }) => sum + BigInt(to_us_msat),
    0n,
  );
}

/** How often the payee was paid for each name, which travels as a note, a keysend's message or a label. */
export async function timesPaid({ rpc }) {
  const counts = new Map();
  for (const { status, invreq_payer_note: note, description, label } of (await rpc('listinvoices'))
    .invoices) {
    const name = note ?? /^keysend: (.*)/.exec(description)?.[1] ?? label;
    if (status === 'paid') counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return (name) => counts.get(name) ?? 0;
}

/** An order of each kind, that `timesPaid` knows by `name`. */
export function ordersTo(payee) {
  let offer;
  return {
    async offer(name, amountMsat) {
      offer ??= (await payee.rpc('offer', { amount: 'any', description: 'anything' })).bolt12;
      return { text: offer, amountMsat, note: name };
    },
    invoice: async (label, amount_msat) => ({
      text: (await payee.rpc('invoice', { amount_msat, label, description: 'a bill' })).bolt11,
    }),
    keysend: async (name, amountMsat) => ({ text: payee.id, amountMsat, note: name }),
  };
}

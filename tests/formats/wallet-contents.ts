// The seed of the stored fixtures, and all that a person can see of a wallet.

export const FIXTURE_SEED = { mnemonic: `${'abandon '.repeat(11)}about`, passphrase: 'fixture' };

/** Big numbers as text, so that the result can be kept as JSON. */
export const asJson = (value) =>
  JSON.parse(JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? `${each}n` : each)));

/** What the backup holds. */
export async function bookOf({ offers, contacts, subscriptions }) {
  const ofThisDevice = {
    received: undefined,
    payable: undefined,
    problem: undefined,
    awaitingNode: undefined,
  };
  const kept = (await offers.list()).offers.map((offer) => ({ ...offer, ...ofThisDevice }));
  return asJson({ offers: kept, contacts: await contacts.list(), subscriptions: await subscriptions.list() });
}

export async function contentsOf(wallet) {
  const { payments } = await wallet.activity.page();
  const intents = payments.flatMap(({ intentId }) => (intentId ? [wallet.payments.get(intentId)] : []));
  return asJson({
    book: await bookOf(wallet),
    payments,
    intents: await Promise.all(intents),
    open: await wallet.payments.open(),
    received: (await wallet.offers.list()).offers.map(({ received }) => received),
    flows: await wallet.activity.flows([0, 2 ** 44]),
    refunds: await wallet.refunds.list(),
    nodes: await wallet.nodes.list(),
    settings: await wallet.settings.get(),
    balance: await wallet.balance(),
    rate: await wallet.rate('USD'),
    event: await wallet.peekEvent(),
  });
}

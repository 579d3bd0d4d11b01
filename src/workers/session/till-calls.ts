// All that the page may ask while the wallet is locked to the till. Any other call is refused, so a new
// one is safe until it is put here. None of these spends, changes a setting or reads beyond the till's sales.

const TILL_CALLS: ReadonlySet<string> = new Set([
  'session.unlock',
  'session.lock',
  'session.wake',
  'wallet.status',
  'wallet.rate',
  'wallet.till.sell',
  'wallet.till.sale',
  'wallet.till.invoice',
  'wallet.till.day',
  'wallet.cards.charge',
  'wallet.cards.chargeWithPin',
  'wallet.answering.setPresence',
]);

export const isTillCall = (path: readonly string[]): boolean => TILL_CALLS.has(path.join('.'));

import { revokedForGood } from '../../core/wallet/offers/create.ts';
import type { OfferView } from '../../core/wallet/offers/view.ts';
import type { WalletCalls } from '../../core/wallet/wallet.ts';
import { toHex } from '../../core/wire/bytes.ts';
import { printNotice, printResult } from '../../host/output.ts';
import { defineCommand, type Flags, type Invocation } from '../command.ts';
import { wrongUsage } from '../errors.ts';
import { optionalHomeNode } from '../settings.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { syncIfPossible, withWallet } from '../wallet/open.ts';
import { offerReport } from '../wallet/reports.ts';
import { scannedOperand } from '../wallet/scanned.ts';
import { given, parseDuration } from '../wallet/values.ts';

const FLAGS = {
  network: NETWORK_FLAG,
  grace: {
    type: 'string',
    value: 'DURATION',
    help: 'revoke, rotate: go on answering for this long, such as 30days',
  },
  nonce: { type: 'string', value: 'HEX', help: 'recover: the nonce of a card that lightning-kmp made' },
  via: {
    type: 'string',
    value: 'NODEID',
    help: 'recover: the home node, for an offer that does not show it',
  },
} as const satisfies Flags;

type Action = (wallet: WalletCalls, offer: OfferView, graceSeconds: number | undefined) => Promise<OfferView>;

const ACTIONS = new Map<string, Action>([
  ['pause', (wallet, { id }) => wallet.offers.pause(id)],
  ['resume', (wallet, { id }) => wallet.offers.resume(id)],
  ['revoke', (wallet, { id }, graceSeconds) => wallet.offers.revoke(id, { graceSeconds })],
  ['rotate', (wallet, { id }, graceSeconds) => wallet.offers.rotate(id, { graceSeconds })],
  ['lengthen', (wallet, { id }) => wallet.offers.lengthen(id)],
  [
    'recover',
    async (wallet, offer) => {
      if (offer.state.status === 'revoked') throw revokedForGood();
      return offer.state.status === 'found' ? wallet.offers.resume(offer.id) : offer;
    },
  ],
]);

async function list(wallet: WalletCalls): Promise<void> {
  await syncIfPossible(wallet);
  const offers: OfferView[] = [];
  let after: string | undefined;
  do {
    const page = await wallet.offers.list({ after, limit: 250 });
    offers.push(...page.offers);
    after = page.next;
  } while (after !== undefined);
  printResult({ offers: offers.map(offerReport) });
}

async function change(
  action: Action,
  operand: string,
  flags: Invocation<typeof FLAGS>['flags'],
): Promise<void> {
  const isId = /^([\da-f]{64}|[\da-f]{66})$/.test(operand);
  const { text, hint } = isId ? { text: operand, hint: undefined } : await scannedOperand(operand);
  const graceSeconds = given('grace', flags.grace, parseDuration);
  const home = optionalHomeNode();
  await withWallet({ ...flags, hint }, async (wallet) => {
    const inStep = await syncIfPossible(wallet);
    const search = { nonce: flags.nonce, via: flags.via ?? (home && toHex(home.remoteId)) };
    const offer = await (isId ? wallet.offers.get(text) : wallet.offers.recover(text, search));
    const { id } = await action(wallet, offer, graceSeconds);
    if (inStep) await syncIfPossible(wallet);
    if ((await wallet.offers.get(offer.id)).awaitingNode)
      printNotice('The node has not confirmed this, so it is not yet in force there.');
    printResult(offerReport(await wallet.offers.get(id)));
  });
}

export const command = defineCommand({
  usage: [
    'offers list',
    'offers pause|resume OFFER',
    'offers revoke|rotate OFFER [--grace DURATION]',
    'offers lengthen CARD',
    'offers recover OFFER [--nonce HEX]',
  ],
  details:
    "OFFER is the string or its id in the list. `lengthen` gives a card a longer_form with more ways in. `recover` makes a found offer active, and exits 1 for one that is not this seed's.",
  flags: FLAGS,
  operands: [1, 2],
  async run({ flags, operands: [name = '', operand] }) {
    const action = ACTIONS.get(name);
    if (name === 'list' && operand === undefined) return withWallet(flags, list);
    if (!action || operand === undefined) throw wrongUsage('Give `list`, or an action and an offer.');
    return change(action, operand, flags);
  },
});

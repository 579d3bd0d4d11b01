import { parseConnectionString } from '../../core/node/connection-string.ts';
import type { RouteChoice } from '../../core/wallet/offers/route.ts';
import type { OfferView } from '../../core/wallet/offers/view.ts';
import type { OfferTerms } from '../../core/wallet/records/offer-terms.ts';
import type { WalletCalls } from '../../core/wallet/wallet.ts';
import { toHex } from '../../core/wire/bytes.ts';
import { printResult } from '../../host/output.ts';
import { defineCommand, type Flags, type Invocation } from '../command.ts';
import { wrongUsage } from '../errors.ts';
import { optionalHomeNode } from '../settings.ts';
import { warnOfReach } from '../wallet/advice.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { anyOf, TERM_FLAGS, termsFromFlags } from '../wallet/offer-flags.ts';
import { goOnline, syncIfPossible, withWallet } from '../wallet/open.ts';
import { offerReport } from '../wallet/reports.ts';
import { given, parseCount } from '../wallet/values.ts';

const FLAGS = {
  via: { type: 'string', value: 'NODEID', help: 'the home node, to make the offer without connecting' },
  network: NETWORK_FLAG,
  ...TERM_FLAGS,
  label: { type: 'string', value: 'TEXT', help: 'a private name for it' },
  'path-id': {
    type: 'string',
    value: 'HEX',
    help: '32 bytes that set it apart from an offer with the same terms',
  },
  renew: {
    type: 'boolean',
    help: "make the default offer anew from today's channels; the old one is still answered",
  },
  compact: { type: 'boolean', help: 'small enough for an NFC card; it has no terms' },
  index: { type: 'string', value: 'N', help: "the compact offer's index; otherwise an unused one" },
  nonce: { type: 'string', value: 'HEX', help: "the compact offer's nonce, in place of an index" },
  short: { type: 'boolean', help: 'name home by a channel: 24 bytes less, until that channel closes' },
  introducer: { type: 'string', value: 'NODEID@HOST:PORT', help: 'start at this public node, and hide home' },
  eclair: { type: 'boolean', help: "write the wallet's id as Phoenix does; only eclair forwards to that" },
  'node-held': { type: 'boolean', help: "the node's own offer: always payable, but it names the node" },
  bolt11: { type: 'boolean', help: 'add a BOLT 11 invoice, and a bitcoin: URI with both' },
} as const satisfies Flags;

type OfferFlags = Invocation<typeof FLAGS>['flags'];

function checkCombination(flags: OfferFlags): void {
  const forbid = (flag: keyof OfferFlags, others: readonly string[]): void => {
    const other = flags[flag] !== undefined && anyOf(flags, others);
    if (other) throw wrongUsage(`--${flag} cannot go with --${other}.`);
  };
  forbid('compact', [...Object.keys(TERM_FLAGS), 'path-id', 'node-held']);
  forbid('renew', [
    ...Object.keys(TERM_FLAGS),
    'path-id',
    'node-held',
    'compact',
    'short',
    'introducer',
    'eclair',
  ]);
  forbid('index', ['nonce']);
  forbid('node-held', ['via', 'path-id', 'short', 'introducer', 'eclair']);
  const stray = !flags.compact && anyOf(flags, ['index', 'nonce']);
  if (stray) throw wrongUsage(`--${stray} needs --compact.`);
}

function routeFromFlags({ via, short, eclair, introducer }: OfferFlags): RouteChoice {
  const node = introducer === undefined ? undefined : parseConnectionString(introducer);
  const home = optionalHomeNode();
  return {
    via: via ?? (home && toHex(home.remoteId)),
    introducer: node && { nodeId: node.nodeId, endpoint: node.endpoint },
    shortForm: short,
    eclair,
  };
}

async function makeOffer(wallet: WalletCalls, flags: OfferFlags, terms: OfferTerms): Promise<OfferView> {
  const { label, nonce, 'path-id': pathId } = flags;
  const route = routeFromFlags(flags);
  if (flags['node-held']) return wallet.offers.createOnNode({ ...terms, label });
  if (flags.compact)
    return wallet.offers.createCard({
      ...route,
      label,
      nonce,
      index: given('index', flags.index, parseCount),
    });
  if (pathId !== undefined || Object.values(terms).some((term) => term !== undefined)) {
    return wallet.offers.create({ ...terms, ...route, label, pathId });
  }
  const current = await (flags.renew ? wallet.offers.renewDefault(route) : wallet.offers.default(route));
  const usable = current.state.status === 'revoked' ? await wallet.offers.rotate(current.id, route) : current;
  return label === undefined ? usable : wallet.offers.rename(usable.id, label);
}

export const command = defineCommand({
  usage: [
    'offer [--via NODEID] [--network N] [--amount A] [--description D] [...]',
    'offer --compact [--index N | --nonce HEX]',
  ],
  details: 'With no terms it gives the default offer. It needs no node when --via and --network are given.',
  flags: FLAGS,
  operands: [0, 0],
  async run({ flags }) {
    checkCombination(flags);
    const terms = termsFromFlags(flags);
    await withWallet(flags, async (wallet) => {
      if (flags['node-held'] || flags.bolt11) await goOnline(wallet);
      const inStep = flags.via === undefined && (await syncIfPossible(wallet));
      const { id, bolt12 } = await makeOffer(wallet, flags, terms);
      if (inStep) await syncIfPossible(wallet);
      const code = flags.bolt11 ? await wallet.invoices.unifiedCode({ offerId: id }) : undefined;
      const offer = await wallet.offers.get(id);
      warnOfReach(offer);
      printResult({
        ...offerReport(offer),
        bolt12,
        bolt11: code?.bolt11,
        uri: code?.uri,
      });
    });
  },
});

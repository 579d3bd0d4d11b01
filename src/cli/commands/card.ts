import { readFile } from '../../core/cards/chip/commands.ts';
import type { Signer } from '../../core/keys/signer.ts';
import type { CardStatus, CardView } from '../../core/wallet/cards/view.ts';
import type { WalletCalls } from '../../core/wallet/wallet.ts';
import { toHex } from '../../core/wire/bytes.ts';
import { printNotice, printResult } from '../../host/output.ts';
import { fileOfCard, programCard, resetCard } from '../cards/on-chip.ts';
import { READER_FLAGS, withChip } from '../cards/reader.ts';
import { defineCommand, type Flags, type Invocation } from '../command.ts';
import { wrongUsage } from '../errors.ts';
import { textOperand } from '../input.ts';
import { optionalHomeNode } from '../settings.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { goOnline, syncIfPossible, withWallet } from '../wallet/open.ts';
import { offerReport } from '../wallet/reports.ts';
import { given, parseMsat } from '../wallet/values.ts';

const FLAGS = {
  'daily-limit': {
    type: 'string',
    value: 'A',
    help: 'new, limits: the most for any 24 hours, fees included',
  },
  'tap-limit': {
    type: 'string',
    value: 'A',
    help: 'new, limits: the most for one tap, fees included, or none',
  },
  label: { type: 'string', value: 'TEXT', help: "new: the card's name, for your eyes only" },
  name: {
    type: 'string',
    value: 'USER@DOMAIN',
    help: "program: put this name on the chip; it must lead to the card's offer",
  },
  app: {
    type: 'boolean',
    help: 'program: with no reader, give the keys to the Bolt Card programmer app. Needs --name',
  },
  ...READER_FLAGS,
  network: NETWORK_FLAG,
} as const satisfies Flags;

type Given = Invocation<typeof FLAGS>['flags'];
type Work = (wallet: WalletCalls, signer: Signer) => Promise<object>;

const NEXT_STEPS: Partial<Record<CardStatus, string>> = {
  'no-companion': 'This card cannot pay yet: run `tender companion` beside the node, then `tender delegate`.',
  unreachable: 'Shops cannot reach this card. See `problem`.',
  unlinked:
    'This card pays once it is on a chip: `tender card program ID`, or `tender card link` for one that is.',
};

function cardReport({
  offer,
  status,
  dailyLimitMsat,
  tapLimitMsat,
  uid,
  spentMsat,
  leftMsat,
}: CardView): object {
  return {
    ...offerReport(offer),
    ...{ card_status: status, uid, daily_limit_msat: dailyLimitMsat, tap_limit_msat: tapLimitMsat },
    ...{ spent_msat: spentMsat, left_msat: leftMsat },
  };
}

/** Tells the node, and then says what is in force there. */
async function afterChange(wallet: WalletCalls, id: string): Promise<object> {
  await syncIfPossible(wallet);
  const card = await wallet.cards.get(id);
  if (card.offer.awaitingNode)
    printNotice('The node has not confirmed this, so it is not yet in force there.');
  if (NEXT_STEPS[card.status]) printNotice(NEXT_STEPS[card.status]!);
  return cardReport(card);
}

/** A card pays through the companion alone, so linking one hands the offers over. */
async function afterLink(wallet: WalletCalls, { id, status }: CardView): Promise<object> {
  if (status === 'found') await wallet.offers.resume(id);
  if ((await wallet.offers.pluginStatus()) === 'available') await wallet.offers.delegate();
  return afterChange(wallet, id);
}

async function inStep(wallet: WalletCalls): Promise<void> {
  await goOnline(wallet);
  await syncIfPossible(wallet);
}

function limitsOf(flags: Given): { dailyLimitMsat?: bigint; tapLimitMsat?: bigint | null } {
  return {
    dailyLimitMsat: given('daily-limit', flags['daily-limit'], parseMsat),
    tapLimitMsat: flags['tap-limit'] === 'none' ? null : given('tap-limit', flags['tap-limit'], parseMsat),
  };
}

function create(flags: Given): Work {
  const { dailyLimitMsat, tapLimitMsat } = limitsOf(flags);
  if (dailyLimitMsat === undefined) throw wrongUsage('A paying card needs --daily-limit.');
  const home = optionalHomeNode();
  return async (wallet) => {
    await syncIfPossible(wallet);
    const options = { dailyLimitMsat, tapLimitMsat: tapLimitMsat ?? undefined, label: flags.label };
    return afterChange(
      wallet,
      (await wallet.cards.create({ ...options, via: home && toHex(home.remoteId) })).id,
    );
  };
}

function changeLimits(id: string, flags: Given): Work {
  const change = limitsOf(flags);
  if (Object.values(change).every((limit) => limit === undefined))
    throw wrongUsage('Give --daily-limit or --tap-limit.');
  return async (wallet) => {
    await syncIfPossible(wallet);
    return afterChange(wallet, (await wallet.cards.setLimits(id, change)).id);
  };
}

function program(id: string, flags: Given): Work {
  const { name, app } = flags;
  if (app && name === undefined)
    throw wrongUsage('The programmer app has no room for an offer, so --app needs --name.');
  return async (wallet, signer) => {
    await inStep(wallet);
    const card = await wallet.cards.get(id);
    const file = fileOfCard(card, signer.network, name);
    const dns_record = name && (await wallet.offers.dnsRecord(id, name));
    if (dns_record) printNotice('Shops find this card once `dns_record` is in the zone of its name.');
    if (app) {
      const { url, appLink, expiresAt } = await wallet.cards.handToProgrammer(id, name!);
      return { id, url, app_link: appLink, expires_at: Math.floor(expiresAt / 1000), dns_record };
    }
    const linked = await withChip(flags, (chip) => programCard({ wallet, signer, chip }, card, file));
    return { ...(await afterLink(wallet, linked)), dns_record };
  };
}

function reset(flags: Given): Work {
  return async (wallet, signer) => {
    await syncIfPossible(wallet);
    const id = await withChip(flags, (chip) => resetCard({ wallet, signer, chip }));
    return { reset: true, revoked: id && (await afterChange(wallet, id)) };
  };
}

async function workFor({ flags, operands }: Invocation<typeof FLAGS>): Promise<Work> {
  const [action, operand = ''] = operands;
  switch (`${action}/${operands.length}`) {
    case 'new/1':
      return create(flags);
    case 'list/1':
      return async (wallet) => {
        await syncIfPossible(wallet, { history: true });
        return { cards: (await wallet.cards.list()).map(cardReport) };
      };
    case 'limits/2':
      return changeLimits(operand, flags);
    case 'link/1':
    case 'link/2': {
      const tap = operands.length === 2 ? await textOperand(operand) : await withChip(flags, readFile);
      return async (wallet) => {
        await inStep(wallet);
        return afterLink(wallet, await wallet.cards.link(tap));
      };
    }
    case 'program/2':
      return program(operand, flags);
    case 'reset/1':
      return reset(flags);
    default:
      throw wrongUsage('Give `new`, `list`, `link`, `reset`, or `limits` or `program` and an id.');
  }
}

export const command = defineCommand({
  usage: [
    'card new --daily-limit A [--tap-limit A] [--label TEXT]',
    'card program ID [--name USER@DOMAIN [--app]]',
    'card link [TAP]',
    'card list',
    'card limits ID [--daily-limit A] [--tap-limit A|none]',
    'card reset',
  ],
  details:
    'TAP is what a reader gives, or - for standard input; without it, a USB reader is used. ' +
    '`offers pause` freezes a card and `offers revoke` ends it, as `card reset` does. ' +
    'A tap binds neither amount nor shop: the daily limit is the real protection.',
  flags: FLAGS,
  operands: [1, 2],
  async run(invocation) {
    printResult(await withWallet(invocation.flags, await workFor(invocation)));
  },
});

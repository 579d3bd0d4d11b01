// The route that the node would try first, for a picture before paying. The payment may take another.
import { decodeBolt11 } from '../../bolt11/invoice.ts';
import { decodeInvoice } from '../../bolt12/invoice.ts';
import type { HomeRpc } from '../../node/known-methods.ts';
import { findRoute } from '../../reach/routes.ts';
import { resolveNode } from '../../reach/ways.ts';
import { PayError } from '../../wallet-errors.ts';
import { toHex } from '../../wire/bytes.ts';
import type { AtHome } from '../home/context.ts';
import { getIntent, type Quote } from '../records/intent.ts';

export interface RouteHop {
  /** Absent inside a blinded path. */
  readonly nodeId?: string;
  readonly alias?: string;
  /** The channel that leads to this node. */
  readonly channel?: string;
  /** What this node takes for passing the payment on, and the blocks of delay that it adds. */
  readonly feeMsat: bigint;
  readonly delay: number;
}

export interface RoutePreview {
  /** After the home node, up to the payee. */
  readonly hops: readonly RouteHop[];
  readonly feeMsat: bigint;
  readonly delay: number;
}

/** The end of a route that the invoice itself gives: from `entry` on, which takes `entryCost`. */
interface Tail {
  readonly entry: string;
  readonly entryCost: Pick<RouteHop, 'feeMsat' | 'delay'>;
  readonly hops: readonly RouteHop[];
}

const KEYSEND_DELAY = 22;

const feeOn = (amountMsat: bigint, base: number, perMillion: number): bigint =>
  BigInt(base) + (amountMsat * BigInt(perMillion)) / 1_000_000n;

function total(hops: readonly Pick<RouteHop, 'feeMsat' | 'delay'>[]): Pick<RouteHop, 'feeMsat' | 'delay'> {
  return {
    feeMsat: hops.reduce((sum, hop) => sum + hop.feeMsat, 0n),
    delay: hops.reduce((sum, hop) => sum + hop.delay, 0),
  };
}

async function tailsOf(rpc: HomeRpc, { invoice, destination, amountMsat }: Quote): Promise<Tail[]> {
  const direct = (delay: number): Tail => ({
    entry: destination,
    entryCost: { feeMsat: 0n, delay },
    hops: [],
  });
  if (!invoice) return [direct(KEYSEND_DELAY)];
  if (invoice.startsWith('lni')) {
    const { invoice_paths, invoice_blindedpay } = decodeInvoice(invoice);
    const tails = invoice_paths.map(async ({ first_node_id, path }, i): Promise<Tail> => {
      const { fee_base_msat, fee_proportional_millionths, cltv_expiry_delta } = invoice_blindedpay[i]!;
      return {
        entry: await resolveNode(rpc, first_node_id),
        // A blinded path gives only its total, which is shown at its first node.
        entryCost: {
          feeMsat: feeOn(amountMsat, fee_base_msat, fee_proportional_millionths),
          delay: cltv_expiry_delta,
        },
        hops: path.slice(1).map(() => ({ feeMsat: 0n, delay: 0 })),
      };
    });
    return (await Promise.allSettled(tails)).flatMap((tail) =>
      tail.status === 'fulfilled' ? [tail.value] : [],
    );
  }
  const { routes, minFinalCltvExpiry } = decodeBolt11(invoice);
  const hinted = routes.map((route) =>
    route.reduceRight<Tail>((rest, hint) => {
      const feeMsat = feeOn(
        amountMsat + total([rest.entryCost, ...rest.hops]).feeMsat,
        hint.fee_base_msat,
        hint.fee_proportional_millionths,
      );
      const next = { nodeId: rest.entry, channel: hint.short_channel_id, ...rest.entryCost };
      return {
        entry: toHex(hint.pubkey),
        entryCost: { feeMsat, delay: hint.cltv_expiry_delta },
        hops: [next, ...rest.hops],
      };
    }, direct(minFinalCltvExpiry)),
  );
  return [direct(minFinalCltvExpiry), ...hinted];
}

async function hopsTo(
  rpc: HomeRpc,
  homeId: string,
  amountMsat: bigint,
  tail: Tail,
): Promise<RouteHop[] | undefined> {
  if (tail.entry === homeId) return [...tail.hops];
  const { feeMsat, delay } = total([tail.entryCost, ...tail.hops]);
  const query = {
    source: homeId,
    destination: tail.entry,
    amountMsat: amountMsat + feeMsat,
    finalDelay: delay,
    fromHome: true,
  };
  const steps = await findRoute(rpc, query);
  const hops = steps?.map(({ nodeId, channel, ...step }, i, { [i + 1]: next }) => ({
    nodeId,
    channel,
    ...(next
      ? { feeMsat: step.amountMsat - next.amountMsat, delay: step.delay - next.delay }
      : tail.entryCost),
  }));
  return hops && [...hops, ...tail.hops];
}

export async function previewRoute(wallet: AtHome, intentId: string): Promise<RoutePreview> {
  const intent = await getIntent(wallet, intentId);
  if (intent.status === 'draft') throw new PayError('NotConfirmed', 'A draft has no invoice yet.');
  const { id: homeId, rpc } = await wallet.home.online();
  const named = async (hop: RouteHop): Promise<RouteHop> =>
    hop.nodeId ? { ...hop, alias: (await rpc.call('listnodes', { id: hop.nodeId })).nodes[0]?.alias } : hop;
  for (const tail of await tailsOf(rpc, intent.quote)) {
    const hops = await hopsTo(rpc, homeId, intent.quote.amountMsat, tail);
    if (hops) return { hops: await Promise.all(hops.map(named)), ...total(hops) };
  }
  throw new PayError('NoRoute', 'Your node finds no route that can carry this amount.');
}

// Cards with no hardware: the customer has one for the app's till, and the shop charges the app's own.
import { encodeOffer } from '../core/bolt12/offer.ts';
import { bytesToBolt12 } from '../core/bolt12/string.ts';
import type { Refusal } from '../core/cards/errors.ts';
import { openLedger, readLedger } from '../core/cards/ledger.ts';
import { readRefusal, saleFields, signCardInvoice, writeCardRequest } from '../core/cards/messages.ts';
import { TapPayer } from '../core/cards/tap-payer.ts';
import { makeTap, tapToQuery } from '../core/cards/tap.ts';
import { readTapped } from '../core/cards/tapped.ts';
import type { PayingCard } from '../core/cards/verdict.ts';
import { paymentPaths } from '../core/answer/payment-paths.ts';
import { hmacSha256 } from '../core/crypto/hashes.ts';
import { homeRpc } from '../core/node/known-methods.ts';
import { blindPath } from '../core/onion/route-blinding.ts';
import { unixSeconds } from '../core/time.ts';
import type { BlindedPath } from '../core/wire/blinded-path.ts';
import { equalBytes, fromHex } from '../core/wire/bytes.ts';
import { chainHash } from '../core/wire/networks.ts';
import { ownSocket } from './companion.ts';
import { PracticeError } from './errors.ts';
import { addInvoice } from './invoice-book.ts';
import type { InvoiceRow } from './ledger.ts';
import { NETWORK, type LedgerNode } from './network.ts';
import { sendOnionMessage } from './onion-relay.ts';

const UID = '00000000000002';
const CUSTOMER_DAILY_LIMIT = 500_000_000n;
const COFFEE = { amountMsat: 3_000_000n, description: 'Coffee', shop: 'Practice shop' };
const EXPIRY = 60;
const FINAL_DELAY = 18;
const PATIENCE_MS = 15_000;

const pathTo = (node: LedgerNode, path_id: Uint8Array, secret: Uint8Array): BlindedPath =>
  blindPath(secret, [{ nodeId: node.nodeId, data: { path_id } }]).path;

/** Has the node pay for its customer's card from now on. Gives the means to tap that card. */
export function customerCard(node: LedgerNode): () => Promise<string> {
  const secret = (name: string): Uint8Array => hmacSha256(node.secret, 'customer card ', name);
  const card: PayingCard = {
    ...{ walletTag: 'customer', cardId: node.id, network: NETWORK, frozen: false },
    ...{ k1: secret('k1').subarray(0, 16), k2: secret('k2').subarray(0, 16) },
    dailyLimitMsat: CUSTOMER_DAILY_LIMIT,
  };
  const path = pathTo(node, secret('path id'), secret('path'));
  const offer = encodeOffer({ offer_chains: [chainHash(NETWORK)], offer_paths: [path] });
  const rpc = homeRpc(ownSocket(node, new AbortController().signal));
  const courier = async (to: BlindedPath) => async (contents: object) =>
    void sendOnionMessage(node, to, contents);
  const payer = new TapPayer({ rpc, courier, clock: node.clock });
  node.arrivals.subscribe(({ contents: { card_request } }) => {
    if (card_request) payer.take(() => card, card_request).catch(() => undefined);
  });
  let counter = 0;
  return async () => {
    await openLedger(rpc, card, { uid: UID, counter: 0 });
    const used = (await readLedger(rpc, card))!.counter;
    counter = Math.max(counter, used) + 1;
    return `${offer}?${tapToQuery(makeTap(card, { uid: UID, counter }, node.random(5)))}`;
  };
}

/** The shop sells a coffee to whoever tapped. Gives the refusal, if there was one. */
export async function shopCharges(node: LedgerNode, text: string): Promise<Refusal | undefined> {
  const tapped = readTapped(text);
  const path = tapped.version === 2 && tapped.host.type === 'offer' && tapped.host.offer.offer_paths?.[0];
  if (!path)
    throw new PracticeError('InvalidParameters', 'The practice shop takes only cards that hold an offer.');
  const pathId = node.random(16);
  let invoice!: Uint8Array;
  const terms = { label: `card-${node.ledger.indexes.invoices.created}`, description: COFFEE.description };
  const row = addInvoice(node, { ...terms, amount_msat: COFFEE.amountMsat, expiry: EXPIRY }, (made) => {
    invoice = saleInvoice(node, made, pathId);
    return { bolt12: bytesToBolt12('lni', invoice) };
  });
  return new Promise((resolve, reject) => {
    const stops = [
      node.changes.subscribe(() => row.status === 'paid' && finish(() => resolve(undefined))),
      node.arrivals.subscribe(({ data, contents: { card_refusal } }) => {
        if (card_refusal && data?.path_id && equalBytes(data.path_id, pathId))
          finish(() => resolve(readRefusal(card_refusal)));
      }),
      node.clock.after(PATIENCE_MS, () =>
        finish(() => reject(new PracticeError('IssuerSilent', "The card's wallet did not answer."))),
      ),
    ];
    function finish(settle: () => void): void {
      stops.forEach((stop) => stop());
      settle();
    }
    sendOnionMessage(node, path, { card_request: writeCardRequest({ invoice, tap: tapped.tap }) });
  });
}

function saleInvoice(node: LedgerNode, row: InvoiceRow, pathId: Uint8Array): Uint8Array {
  const [paymentHash, paymentSecret] = [fromHex(row.payment_hash), fromHex(row.payment_secret)];
  const [createdAt, memo] = [unixSeconds(node.clock), { request: '', expiry: EXPIRY }];
  const paths = paymentPaths(
    node.id,
    { ...COFFEE, paymentHash, paymentSecret, finalDelay: FINAL_DELAY, createdAt, memo },
    [{}],
  );
  const fields = {
    ...saleFields(COFFEE, pathTo(node, pathId, node.random(32)), NETWORK),
    invoice_paths: paths.map(({ path }) => path),
    invoice_blindedpay: paths.map(({ payInfo }) => payInfo),
    ...{ invoice_created_at: BigInt(createdAt), invoice_relative_expiry: EXPIRY },
    ...{ invoice_payment_hash: paymentHash, invoice_amount: COFFEE.amountMsat, invoice_node_id: node.nodeId },
  };
  return signCardInvoice(fields, node.secret);
}

// The least that can stand on the wallet's side of the practice node, with nothing of the real wallet in it.
import { randomBytes } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { invoiceTlv } from '../../src/core/bolt12/fields.ts';
import { readInvoiceRequest } from '../../src/core/bolt12/invoice-request.ts';
import { attachInvoiceSignature, mirrorRequest } from '../../src/core/bolt12/invoice.ts';
import { encodeOffer } from '../../src/core/bolt12/offer.ts';
import { keySigner } from '../../src/core/keys/signer.ts';
import { commando } from '../../src/core/node/commando.ts';
import { buildOnionMessage, onionMessage, openOnionMessage } from '../../src/core/onion/onion-message.ts';
import { blindPath, withLeadIn } from '../../src/core/onion/route-blinding.ts';
import { openLink } from '../../src/core/peer/link.ts';
import { fromHex } from '../../src/core/wire/bytes.ts';
import { Reader } from '../../src/core/wire/reader.ts';
import { nodePlatform } from '../../src/host/node-platform.ts';
import { startPracticeNode } from '../../src/practice/practice-node.ts';

const platform = nodePlatform();

export async function startForTest(options = {}) {
  const practice = await startPracticeNode(options);
  onTestFinished(practice.stop);
  return practice;
}

export async function connectWallet({ home }, { rune = home.rune, secret = randomBytes(32) } = {}) {
  const signer = keySigner(secret, 'regtest');
  const endpoint = { kind: 'websocket', url: `ws://127.0.0.1:${home.wsPort}` };
  const link = openLink({
    identity: signer,
    remoteId: fromHex(home.id),
    endpoint,
    platform,
    network: 'regtest',
  });
  onTestFinished(() => link.close());
  await link.ready();
  return { signer, link, rpc: commando(link, rune, platform) };
}

/** Gives an offer for any amount. `spoil` may change the payment's terms or the whole reply, as a faulty wallet would. */
export async function publishOffer(practice, spoil = {}) {
  const { signer, link, rpc } = await connectWallet(practice);
  const [home, hub] = [fromHex(practice.home.id), fromHex(practice.hub.id)];
  const { offer, signingKey, pathKey } = await signer.deriveOffer({
    kind: 'terms',
    terms: {},
    route: { nodes: [home] },
  });

  async function invoiceFor(request) {
    const amount_msat = spoil.nodeAmount ?? request.invreq_amount;
    const made = await rpc.call('invoice', {
      amount_msat,
      label: `${Math.random()}`,
      description: request.invreq_payer_note ?? '',
    });
    const last = {
      nodeId: spoil.lastNode ?? home,
      data: { path_id: spoil.pathId ?? fromHex(made.payment_secret) },
    };
    const fees = { fee_base_msat: 0, fee_proportional_millionths: 0, cltv_expiry_delta: 6, ...spoil.hubFees };
    const lead = spoil.hubFees ? [{ nodeId: hub, data: { next_node_id: home, payment_relay: fees } }] : [];
    const invoice = {
      ...mirrorRequest(request),
      invoice_paths: [blindPath(randomBytes(32), [...lead, last]).path],
      invoice_blindedpay: [
        { ...fees, htlc_minimum_msat: 0n, htlc_maximum_msat: 10n ** 10n, features: new Uint8Array(0) },
      ],
      invoice_created_at: BigInt(Math.floor(Date.now() / 1000)),
      invoice_payment_hash: fromHex(made.payment_hash),
      invoice_amount: request.invreq_amount,
      invoice_node_id: signingKey,
      ...spoil.invoice,
    };
    return invoiceTlv.write(attachInvoiceSignature(invoice, await signer.signInvoice(invoice, pathKey)));
  }

  link.onMessage(async ({ type, payload }) => {
    if (type !== 513) return;
    const { contents } = await openOnionMessage(onionMessage.read(new Reader(payload)), signer.ecdh);
    const reply = spoil.reply ?? { invoice: await invoiceFor(readInvoiceRequest(contents.invoice_request)) };
    const path = withLeadIn(
      contents.reply_path,
      contents.reply_path.first_node_id,
      [home, hub],
      randomBytes(32),
    );
    link.send({ type, payload: onionMessage.write(buildOnionMessage(path, reply, randomBytes(32))) });
  });
  return { offer: encodeOffer(offer), link };
}

export async function balanceOf(node) {
  return (await node.rpc('listpeerchannels')).channels[0].to_us_msat;
}

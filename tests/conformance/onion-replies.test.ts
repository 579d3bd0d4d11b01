// BOLT 4's writer of onion messages and its last node. A script plays the issuer of an offer, with a
// link of its own to the wallet's home node.
import { expect, it, onTestFinished } from 'vitest';
import { invoiceErrorTlv, invoiceRequestTlv } from '../../src/core/bolt12/fields.ts';
import { decodeOffer, encodeOffer } from '../../src/core/bolt12/offer.ts';
import { onionMessage, openOnionMessage } from '../../src/core/onion/onion-message.ts';
import { blindPath, hopsAlong } from '../../src/core/onion/route-blinding.ts';
import { keyIdentity } from '../../src/core/peer/noise-handshake.ts';
import { pathToWallet } from '../../src/core/reach/ask.ts';
import { openSession } from '../../src/core/reach/session.ts';
import { fromHex } from '../../src/core/wire/bytes.ts';
import { chainHash } from '../../src/core/wire/networks.ts';
import { Reader } from '../../src/core/wire/reader.ts';
import { nodePlatform } from '../../src/host/node-platform.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { strangerAt } from '../support/stranger.ts';
import { until } from '../support/until.ts';
import { addressOf, onlineWallet, random } from '../support/wallets.ts';

const refusal = (error) => ({ invoice_error: invoiceErrorTlv.write({ error }) });

describeOnEveryNode('Onion messages to and from a wallet', (network) => {
  const pathTo = (nodeId, data) =>
    blindPath(random(32), hopsAlong([fromHex(network.home.id), nodeId], data)).path;

  /** `arrived` has each message that came to the script, opened, with the packet that it came in. */
  async function scriptedIssuer() {
    const [identity, arrived] = [keyIdentity(random(32)), []];
    const node = { ...addressOf(network.home), rune: network.home.rune };
    const session = openSession({ node, identity, platform: nodePlatform() });
    onTestFinished(() => session.close());
    session.link.onMessage(async ({ type, payload }) => {
      if (type !== 513) return;
      const message = onionMessage.read(new Reader(payload));
      arrived.push({ ...message, ...(await openOnionMessage(message, identity.ecdh)) });
    });
    await session.link.ready();
    const send = async (path, contents) => (await session.courier(path))(contents);
    const path = (mark) => pathTo(identity.nodeId, { path_id: Uint8Array.of(mark) });
    return { session, arrived, send, path };
  }

  /** A wallet that is asking the script for an invoice. `outcome` is the error that ends its wait. */
  async function askedBy(wallet, issuer, offer_paths = [issuer.path(1)]) {
    const text = encodeOffer({
      offer_chains: [chainHash('regtest')],
      offer_amount: 1000n,
      offer_description: 'a script',
      offer_paths,
    });
    const outcome = wallet.payments.prepare({ text }).catch((error) => error);
    const request = await until('a request', () => issuer.arrived[0]);
    return { request, replyPath: request.contents.reply_path, outcome };
  }

  it('asks in a packet of the usual size, with a reply path that leads back to it', async () => {
    const [wallet, issuer] = [await onlineWallet(network.home), await scriptedIssuer()];
    const { request, replyPath, outcome } = await askedBy(wallet, issuer);
    expect(request.packet.hop_payloads).toHaveLength(1300);
    expect([replyPath.first_node_id, replyPath.path.length]).toEqual([fromHex(network.home.id), 2]);
    await issuer.send(replyPath, refusal('sound'));
    expect((await outcome).details.issuerText).toBe('sound');
  });

  it('asks again by another path, with another reply path, when no answer comes', async () => {
    const [wallet, issuer] = [await onlineWallet(network.home), await scriptedIssuer()];
    const { request, replyPath, outcome } = await askedBy(wallet, issuer, [issuer.path(1), issuer.path(2)]);
    const other = await until('another path', () =>
      issuer.arrived.find(({ data }) => data.path_id[0] !== request.data.path_id[0]),
    );
    expect(other.contents.reply_path.first_path_key).not.toEqual(replyPath.first_path_key);
    await issuer.send(other.contents.reply_path, refusal('second'));
    expect((await outcome).details.issuerText).toBe('second');
  });

  it.each([
    ['no path id', {}],
    ['a path id that it did not make', { path_id: new Uint8Array(32) }],
  ])('ignores a reply that comes by a path with %s', async (_, data) => {
    const [wallet, issuer] = [await onlineWallet(network.home), await scriptedIssuer()];
    const { replyPath, outcome } = await askedBy(wallet, issuer);
    await issuer.send(pathTo(fromHex(wallet.id), data), refusal('probe'));
    await issuer.send(replyPath, refusal('sound'));
    expect((await outcome).details.issuerText).toBe('sound');
  });

  it('ignores a request that comes by its reply path, and answers one by its offer without a reply path of its own', async () => {
    const [wallet, issuer] = [await onlineWallet(network.home), await scriptedIssuer()];
    const { replyPath, outcome } = await askedBy(wallet, issuer);
    const { bolt12 } = await wallet.offers.default();
    const invoice_request = invoiceRequestTlv.write(
      await strangerAt(network.home).request(bolt12, { invreq_amount: 1000n }),
    );
    for (const [mark, path] of [replyPath, decodeOffer(bolt12).offer_paths[0]].entries()) {
      const reply_path = await pathToWallet(issuer.session, Uint8Array.of(100 + mark));
      await issuer.send(path, { invoice_request, reply_path });
    }
    const answers = () => issuer.arrived.filter(({ data }) => data.path_id[0] >= 100);
    await until('an invoice', () => answers().some(({ data }) => data.path_id[0] === 101));
    await issuer.send(replyPath, refusal('done'));
    await outcome;
    expect(
      answers().map(({ data, contents }) => [data.path_id[0], 'invoice' in contents, contents.reply_path]),
    ).toEqual([[101, true, undefined]]);
  });
});

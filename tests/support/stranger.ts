// A payer that can send what no honest wallet would.
import { onTestFinished } from 'vitest';
import { invoiceErrorTlv, invoiceRequestTlv } from '../../src/core/bolt12/fields.ts';
import { readInvoice } from '../../src/core/bolt12/invoice.ts';
import { decodeOffer } from '../../src/core/bolt12/offer.ts';
import { keySigner } from '../../src/core/keys/signer.ts';
import { pathToWallet } from '../../src/core/reach/ask.ts';
import { openSession } from '../../src/core/reach/session.ts';
import { sleep } from '../../src/core/time.ts';
import { readAll } from '../../src/core/wire/codec.ts';
import { chainHash } from '../../src/core/wire/networks.ts';
import { nodePlatform } from '../../src/host/node-platform.ts';
import { addressOf, random } from './wallets.ts';

export const SILENCE = 'silence';

const ANSWER_WAIT = 30_000;
const SILENCE_WAIT = 1200;

export function strangerAt(node) {
  const platform = nodePlatform();
  const signer = keySigner(random(32), 'regtest');
  const session = openSession({ node: { ...addressOf(node), rune: node.rune }, identity: signer, platform });
  onTestFinished(() => session.close());

  /** A signed request that repeats the offer, with `changes` over it. Nothing is checked. */
  async function request(bolt12, changes = {}) {
    const invreq_metadata = changes.invreq_metadata ?? random(16);
    const payer = { invreq_metadata, invreq_payer_id: await signer.payerId(invreq_metadata) };
    const fields = { ...decodeOffer(bolt12), invreq_chain: chainHash('regtest'), ...payer, ...changes };
    return { signature: await signer.signInvoiceRequest(fields), ...fields };
  }

  /** Sends once, and gives the invoice, the `invoice_error`, or SILENCE. */
  async function send(path, contents, waitMs = ANSWER_WAIT) {
    const [pathId, done] = [random(32), new AbortController()];
    const reply = new Promise((resolve) => session.inbox.expect(pathId, resolve));
    await (
      await session.courier(path)
    )({ ...contents, reply_path: await pathToWallet(session, pathId) });
    const { invoice, invoice_error } =
      (await Promise.race([reply, sleep(platform.clock, waitMs, done.signal)])) ?? {};
    done.abort();
    return invoice ? readInvoice(invoice) : invoice_error ? readAll(invoiceErrorTlv, invoice_error) : SILENCE;
  }

  const askWith =
    (waitMs) =>
    async (bolt12, changes, path = decodeOffer(bolt12).offer_paths[0]) =>
      send(path, { invoice_request: invoiceRequestTlv.write(await request(bolt12, changes)) }, waitMs);

  /** `probe` is `ask` with a short wait, for where silence is expected. */
  return { session, signer, request, send, ask: askWith(ANSWER_WAIT), probe: askWith(SILENCE_WAIT) };
}

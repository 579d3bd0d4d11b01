// An LNURL-pay service on loopback, for the user "alice".
import { bech32 } from '@scure/base';
import { once } from 'node:events';
import { createServer } from 'node:http';

export const encodeLnurl = (url) => bech32.encode('lnurl', bech32.toWords(Buffer.from(url)), false);

/**
 * `invoice({ amountMsat, metadata, comment })` gives the BOLT 11 text. On a real node that is `invoice`
 * with `description: metadata` and `deschashonly: true`. `terms` and `reply` change the two answers,
 * and `status` and `cors` how they are sent.
 */
export async function startLnurlServer({ invoice, terms = {}, reply = {}, status = 200, cors = true }) {
  const metadata = terms.metadata ?? JSON.stringify([['text/plain', 'Tips for Alice']]);
  const requests = [];

  async function answer({ pathname, searchParams }) {
    if (pathname === '/.well-known/lnurlp/alice') {
      const limits = { minSendable: 1000, maxSendable: 1_000_000_000, commentAllowed: 40 };
      return { tag: 'payRequest', callback: `http://${host}/pay?user=alice`, metadata, ...limits, ...terms };
    }
    if (pathname !== '/pay' || searchParams.get('user') !== 'alice') return undefined;
    const comment = searchParams.get('comment') ?? undefined;
    return {
      pr: await invoice({ amountMsat: BigInt(searchParams.get('amount')), metadata, comment }),
      routes: [],
      ...reply,
    };
  }

  const server = createServer(async (request, response) => {
    requests.push(request.url);
    const body = await answer(new URL(request.url, 'http://localhost')).catch((error) => ({
      status: 'ERROR',
      reason: error.message,
    }));
    response.writeHead(body ? status : 404, {
      'content-type': 'application/json',
      ...(cors && { 'access-control-allow-origin': '*' }),
    });
    response.end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  return {
    host,
    address: `alice@${host}`,
    lnurl: encodeLnurl(`http://${host}/.well-known/lnurlp/alice`),
    requests,
    stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

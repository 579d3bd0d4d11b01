import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { isPublicAddress } from '../../../src/companion/web/public-address.ts';
import { checkedPublicUrl, publicOnly } from '../../../src/companion/web/public-request.ts';
import { deviceProof } from '../../../src/core/node/companion-protocol.ts';
import { startCompanion } from '../../support/companion.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { offlineWallet } from '../../support/wallets.ts';
import { tcpServer } from '../serve/serving.ts';

// These judge text only: nothing is looked up or dialled.
describe('a public host', () => {
  it('has no address in a special range', () => {
    const special =
      '127.0.0.1 10.1.2.3 172.31.0.1 192.168.1.1 169.254.1.1 100.100.1.1 0.0.0.0 224.0.0.1 :: ::1 fe80::1 fd00::1 ::ffff:10.0.0.1 64:ff9b::a00:1 2002:a00:1:: name';
    expect(special.split(' ').filter(isPublicAddress)).toEqual([]);
    expect(['172.32.0.1', '100.128.0.1', '2a00::1'].every(isPublicAddress)).toBe(true);
  });

  it('is named by HTTPS, with no credentials and no local name', () => {
    const refused = [
      'http://pay.example',
      'https://a:b@pay.example',
      'https://0x7f.1',
      'https://[::1]',
      'https://umbrel',
      'https://umbrel.local.',
      'https://x.onion',
      'ftp://pay.example',
      '',
    ];
    for (const url of refused) expect(() => checkedPublicUrl(url)).toThrow('public HTTPS');
    expect(checkedPublicUrl('https://pay.example:8443/a?b').host).toBe('pay.example:8443');
  });

  it('has a name that leads only to public addresses', async () => {
    const outcome = (...addresses) =>
      new Promise((resolve) => {
        const lookup = publicOnly((_, done) =>
          done(
            null,
            addresses.map((address) => ({ address, family: 4 })),
          ),
        );
        lookup('pay.example', {}, (error, address) => resolve(error?.code ?? address));
      });
    expect([await outcome('172.32.0.1'), await outcome('172.32.0.1', '10.0.0.1')]).toEqual([
      '172.32.0.1',
      'ForbiddenUrl',
    ]);
  });
});

describeOnEveryNode('fetching through the companion', (network) => {
  const asked = [];
  const service = createServer(({ url, headers }, response) => {
    asked.push({ url, headers });
    if (url === '/moved') response.writeHead(302, { location: '/elsewhere' }).end();
    else response.writeHead(201).end(url === '/long' ? 'x'.repeat(300_000) : '{"name":"Café ☕"}');
  });
  let companion, origin;
  beforeAll(async () => {
    await once(service.listen(0, '127.0.0.1'), 'listening');
    origin = `http://127.0.0.1:${service.address().port}`;
    companion = await startCompanion(network.home, { env: { TENDER_TEST_ORIGINS: origin } });
  });
  afterAll(() => companion.stop().then(() => service.close()));

  it('gives the reply whole, follows no redirect, and calls nothing that is not public', async () => {
    const wallet = await companion.pair(await offlineWallet());
    const proof = deviceProof(await wallet.node.rune());
    const fetched = (url) => wallet.node.callUnchecked('tender-fetch', { proof, url });
    expect(await fetched(`${origin}/name`)).toEqual({
      status: 201,
      body: Buffer.from('{"name":"Café ☕"}').toString('hex'),
    });
    expect(await fetched(`${origin}/moved`)).toMatchObject({ status: 302, location: '/elsewhere' });
    expect(await fetched(`${origin}/long`)).toMatchObject({ failure: 'ReplyTooLarge' });
    expect(asked.map(({ url }) => url)).toEqual(['/name', '/moved', '/long']);
    const inside = await tcpServer();
    for (const start of ['http://127.0.0.1', 'https://127.0.0.1', 'https://localhost'])
      expect(await fetched(`${start}:${inside.port}/`)).toMatchObject({ failure: 'ForbiddenUrl' });
    expect(inside.sockets).toEqual([]);
  });
});

// A push service on loopback, from RFC 8030, 8291 and 8292. It also does the browser's part, and decrypts.
import { createDecipheriv, createECDH, createPublicKey, hkdfSync, randomBytes, verify } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

const bytesOf = (text) => Buffer.from(text, 'base64url');
const hkdf = (secret, salt, info, length) => Buffer.from(hkdfSync('sha256', secret, salt, info, length));

/** The sender's key, if it signed a token for this service. */
function signerOf(authorization = '', origin) {
  const [, head, claims, signature, k] =
    /^vapid t=([^.]+)\.([^.]+)\.([^,]+), ?k=(.+)$/.exec(authorization) ?? [];
  if (!k) return undefined;
  const [x, y] = [1, 33].map((at) =>
    bytesOf(k)
      .subarray(at, at + 32)
      .toString('base64url'),
  );
  const key = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
  const { aud, exp, sub } = JSON.parse(bytesOf(claims));
  const left = exp - Date.now() / 1000;
  const isSigned = verify(
    'sha256',
    Buffer.from(`${head}.${claims}`),
    { key, dsaEncoding: 'ieee-p1363' },
    bytesOf(signature),
  );
  return isSigned && aud === origin && left > 0 && left <= 86_400 && /^(mailto|https):/.test(sub)
    ? k
    : undefined;
}

function decrypt(body, { ecdh, auth }) {
  const [salt, theirs, sealed] = [
    body.subarray(0, 16),
    body.subarray(21, 21 + body[20]),
    body.subarray(21 + body[20]),
  ];
  const info = Buffer.concat([Buffer.from('WebPush: info\0'), ecdh.getPublicKey(), theirs]);
  const secret = hkdf(ecdh.computeSecret(theirs), auth, info, 32);
  const [key, nonce] = [
    hkdf(secret, salt, 'Content-Encoding: aes128gcm\0', 16),
    hkdf(secret, salt, 'Content-Encoding: nonce\0', 12),
  ];
  const cipher = createDecipheriv('aes-128-gcm', key, nonce).setAuthTag(sealed.subarray(-16));
  const padded = Buffer.concat([cipher.update(sealed.subarray(0, -16)), cipher.final()]);
  return padded.subarray(0, padded.lastIndexOf(2)).toString();
}

export async function startPushService() {
  const subscribers = new Map();
  const server = createServer(async (request, response) => {
    const [subscriber, body, { headers }] = [subscribers.get(request.url), await buffer(request), request];
    const status = () => {
      if (!subscriber) return 404;
      subscriber.posts++;
      if (!headers.ttl || headers['content-encoding'] !== 'aes128gcm' || body.length > 4096) return 400;
      if (signerOf(headers.authorization, origin) !== subscriber.serverKey) return 403;
      if (subscriber.refusals.length > 0) return subscriber.refusals.shift();
      subscriber.messages.push(decrypt(body, subscriber));
      return 201;
    };
    response.writeHead(status()).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    /** `refusals` are the statuses that the next posts get. */
    subscribe(serverKey) {
      const [ecdh, auth, path] = [
        createECDH('prime256v1'),
        randomBytes(16),
        `/${randomBytes(8).toString('hex')}`,
      ];
      const keys = { p256dh: ecdh.generateKeys().toString('base64url'), auth: auth.toString('base64url') };
      const subscription = { endpoint: origin + path, keys };
      subscribers.set(path, { ecdh, auth, serverKey, subscription, posts: 0, messages: [], refusals: [] });
      return subscribers.get(path);
    },
    stop: () => void server.close().closeAllConnections(),
  };
}

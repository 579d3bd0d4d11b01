// A DNS-over-HTTPS resolver on loopback, for zones that it signs itself: a root, each top-level
// domain, and each domain. It is written with dns-packet and node:crypto, and shares no code with the wallet.
import dns from 'dns-packet';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { isWithin, signedZone } from './signed-zone.ts';

const lastLabels = (name, count) => name.split('.').slice(-count).join('.');

export const recordName = (name) => name.replace('@', '.user._bitcoin-payment.');

export function textRecord(name, text) {
  return { name, type: 'TXT', data: text.match(/.{1,255}/gs) };
}

function buildZones(names, { records = [], zones: settings = {}, now }) {
  const all = [
    ...Object.entries(names).flatMap(([name, texts]) =>
      [texts].flat().map((text) => textRecord(recordName(name), text)),
    ),
    ...records,
  ];
  const domains = [
    ...all.map(({ name }) => lastLabels(name, 2)),
    ...Object.keys(settings).filter((name) => name !== '.'),
  ];
  const apexes = new Set([...domains, ...domains.map((name) => lastLabels(name, 1)), '.']);
  const depth = (apex) => (apex === '.' ? 0 : apex.split('.').length);
  const zones = [];
  for (const apex of [...apexes].sort((a, b) => depth(b) - depth(a))) {
    const children = zones.filter(
      (zone) => isWithin(zone.apex, apex) && depth(zone.apex) === depth(apex) + 1,
    );
    const own = all.filter(({ name }) => lastLabels(name, 2) === apex);
    zones.push(signedZone(apex, own, children, { now, ...settings[apex] }));
  }
  return zones;
}

/** The zones without a server. `answer(name, type)` gives `{ rcode, answers, authorities }`, following aliases. */
export function signedDns(names, options = {}) {
  const zones = buildZones(names, { now: Date.now(), ...options });
  function answer(name, type, aliases = 0) {
    const zone = zones.find(({ apex }) => isWithin(name, apex) && !(type === 'DS' && apex === name));
    const { target, ...reply } = zone.answer(name, type);
    if (!target || aliases > 10) return reply;
    const rest = answer(target, type, aliases + 1);
    return {
      ...rest,
      answers: [...reply.answers, ...rest.answers],
      authorities: [...reply.authorities, ...rest.authorities],
    };
  }
  const { keyTag, algorithm, digestType, digest } = zones.at(-1).ds;
  return { answer, zones, trustAnchors: [`${keyTag} ${algorithm} ${digestType} ${digest.toString('hex')}`] };
}

export function encodeReply({ rcode, answers, authorities }, questions = []) {
  return dns.encode({ type: 'response', flags: dns.AUTHENTIC_DATA | rcode, questions, answers, authorities });
}

/**
 * `names` maps "user@domain" to its TXT text, or a list of them. Options: more `records`; `zones`, with
 * settings by name (see `signedZone`); `now` in milliseconds; `tamper(reply, question, answer)`, a resolver that lies.
 */
export async function startSignedDns(names = {}, { tamper = (reply) => reply, ...options } = {}) {
  const { answer, trustAnchors } = signedDns(names, options);
  const asked = [];
  const server = createServer((request, response) => {
    const query = new URL(request.url, 'http://localhost').searchParams.get('dns');
    const { questions, additionals } = dns.decode(Buffer.from(query, 'base64url'));
    const [{ name, type }] = questions;
    asked.push(`${name} ${type}`);
    const reply = additionals[0]?.flag_do ? tamper(answer(name, type), { name, type }, answer) : { rcode: 5 };
    response.writeHead(200, {
      'content-type': 'application/dns-message',
      'access-control-allow-origin': '*',
    });
    response.end(encodeReply(reply, questions));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { resolver: `http://127.0.0.1:${server.address().port}/dns-query`, trustAnchors, asked, stop };
}

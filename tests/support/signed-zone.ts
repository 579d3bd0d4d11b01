// One DNS zone that signs its records and answers as an authoritative server does.
import { base32hexnopad } from '@scure/base';
import dns from 'dns-packet';
import { createHash, createPrivateKey, createPublicKey, generateKeyPairSync, sign } from 'node:crypto';

const TTL = 300;
const DAY = 86_400;
const SALT = Buffer.from('c0ffee', 'hex');
const PKCS8_HEADER = Buffer.from('302e020100300506032b657004220420', 'hex');

const ALGORITHMS = {
  8: ['sha256', 'rsa', { modulusLength: 1024 }],
  10: ['sha512', 'rsa', { modulusLength: 1024 }],
  13: ['sha256', 'ec', { namedCurve: 'P-256' }],
  14: ['sha384', 'ec', { namedCurve: 'P-384' }],
  15: [null, 'ed25519', {}],
  5: ['sha1', 'rsa', { modulusLength: 1024 }],
};

const labelsOf = (name) => (name === '.' ? [] : name.split('.'));
const parentOf = (name) => labelsOf(name).slice(1).join('.') || '.';
const under = (label, name) => [label, ...labelsOf(name)].join('.');
const sortKey = (name) => labelsOf(name).reverse().join('\0');
const wireName = (name) => (name === '.' ? Buffer.of(0) : dns.name.encode(name));
const rdata = ({ type, data }) => dns.record(type).encode(data).subarray(2);

export const isWithin = (name, apex) => apex === '.' || name === apex || name.endsWith(`.${apex}`);

/** An Ed25519 key follows from its zone's name, so that a fuzzer's input means the same in every run. */
function keyPair(apex, kind, parameters) {
  if (kind !== 'ed25519') return generateKeyPairSync(kind, parameters);
  const key = Buffer.concat([PKCS8_HEADER, createHash('sha256').update(apex).digest()]);
  const privateKey = createPrivateKey({ key, format: 'der', type: 'pkcs8' });
  return { privateKey, publicKey: createPublicKey(privateKey) };
}

function makeKey(apex, algorithm) {
  const [hash, kind, parameters] = ALGORITHMS[algorithm];
  const { publicKey, privateKey } = keyPair(apex, kind, parameters);
  const { e, n, x, y = '' } = publicKey.export({ format: 'jwk' });
  const parts = (n ? ['Aw', e, n] : [x, y]).map((part) => Buffer.from(part, 'base64url'));
  const record = { name: apex, type: 'DNSKEY', data: { flags: 257, algorithm, key: Buffer.concat(parts) } };
  const sum = rdata(record).reduce((total, byte, i) => total + (i & 1 ? byte : byte * 256), 0);
  const keyTag = (sum + (sum >> 16)) % 65_536;
  const digest = createHash('sha256').update(wireName(apex)).update(rdata(record)).digest();
  return {
    record,
    ds: { keyTag, algorithm, digestType: 2, digest },
    sign: (bytes) => sign(hash, bytes, { key: privateKey, dsaEncoding: 'ieee-p1363' }),
  };
}

function nsec3Hash(name, iterations) {
  let hash = wireName(name);
  for (let i = 0; i <= iterations; i++) hash = createHash('sha1').update(hash).update(SALT).digest();
  return hash;
}

/** `linkFor(name)`: the NSEC or NSEC3 record that matches the name, or else the one that covers it. */
function denialChain(apex, typesByName, { denial, iterations }) {
  const hashed = denial !== 'nsec';
  const hashOf = (name) => nsec3Hash(name, iterations);
  const keyOf = hashed ? (name) => base32hexnopad.encode(hashOf(name)).toLowerCase() : sortKey;
  const isListed = (types) => (hashed ? denial !== 'opt-out' || types.join() !== 'NS' : types.length > 0);
  const names = [...typesByName].filter(([, types]) => isListed(types)).map(([name]) => name);
  names.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  const links = names.map((name, i) => {
    const [next, rrtypes] = [names[(i + 1) % names.length], typesByName.get(name)];
    if (!hashed)
      return { name, type: 'NSEC', data: { nextDomain: next, rrtypes: [...rrtypes, 'RRSIG', 'NSEC'] } };
    const data = {
      algorithm: 1,
      flags: denial === 'opt-out' ? 1 : 0,
      iterations,
      salt: SALT,
      nextDomain: hashOf(next),
      rrtypes,
    };
    return { name: under(keyOf(name), apex), type: 'NSEC3', data };
  });
  return { links, linkFor: (name) => links.at(names.findLastIndex((owner) => keyOf(owner) <= keyOf(name))) };
}

/** Settings: `algorithm`, `denial` ("nsec", "nsec3" or "opt-out"), `iterations`, `signed: false`, and `now`. */
export function signedZone(apex, own, children, settings) {
  const { algorithm = 13, denial = 'nsec', iterations = 2, signed = true, now } = settings;
  const key = makeKey(apex, algorithm);
  const records = [
    { name: apex, type: 'SOA', data: { mname: 'ns.test', rname: 'admin.test' } },
    ...[apex, ...children.map((child) => child.apex)].map((name) => ({ name, type: 'NS', data: 'ns.test' })),
    ...children
      .filter((child) => child.ds)
      .map((child) => ({ name: child.apex, type: 'DS', data: child.ds })),
    ...(signed ? [key.record] : []),
    ...own,
  ];
  const at = (name, type) => records.filter((record) => record.name === name && record.type === type);
  const typesByName = new Map([[apex, []]]);
  for (const { name, type } of records) {
    for (let above = name; !typesByName.has(above); above = parentOf(above)) typesByName.set(above, []);
    typesByName.get(name).push(type);
  }
  const { links, linkFor } = denialChain(apex, typesByName, { denial, iterations });

  /** The set and its signature, under the name `shownAs`. */
  function withSignature(set, shownAs = set[0].name) {
    const { name, type } = set[0];
    const seconds = Math.floor(now / 1000);
    const data = {
      typeCovered: type,
      algorithm,
      labels: labelsOf(name).filter((label) => label !== '*').length,
      originalTTL: TTL,
      expiration: seconds + 7 * DAY,
      inception: seconds - DAY,
      keyTag: key.ds.keyTag,
      signersName: apex,
      signature: Buffer.alloc(0),
    };
    const sorted = set.toSorted((a, b) => Buffer.compare(rdata(a), rdata(b)));
    const covered = [
      rdata({ type: 'RRSIG', data }),
      ...sorted.map((record) => dns.answer.encode({ ...record, ttl: TTL })),
    ];
    const signature = { type: 'RRSIG', data: { ...data, signature: key.sign(Buffer.concat(covered)) } };
    return [...set, ...(signed ? [signature] : [])].map((record) => ({ ...record, name: shownAs, ttl: 60 }));
  }

  const denials = (...names) =>
    signed ? [...new Set(names.map(linkFor))].flatMap((link) => withSignature([link])) : [];

  function answer(name, type) {
    let [encloser, nextCloser] = [name, name];
    while (!typesByName.has(encloser)) [encloser, nextCloser] = [parentOf(encloser), encloser];
    const [subtree] = encloser === name ? [] : at(encloser, 'DNAME');
    if (subtree) {
      const target = name.slice(0, -encloser.length) + subtree.data;
      return {
        rcode: 0,
        answers: [...withSignature([subtree]), { name, type: 'CNAME', data: target }],
        authorities: [],
        target,
      };
    }
    const source = encloser === name ? name : under('*', encloser);
    const set = at(source, type).length > 0 ? at(source, type) : at(source, 'CNAME');
    if (set.length > 0) {
      const target = set[0].type === type ? undefined : set[0].data;
      return {
        rcode: 0,
        answers: withSignature(set, name),
        authorities: source === name ? [] : denials(nextCloser),
        target,
      };
    }
    const hidden = denial === 'opt-out' ? [parentOf(name)].filter((parent) => isWithin(parent, apex)) : [];
    const shown =
      source === name ? [name, ...hidden] : [nextCloser, source, ...(denial === 'nsec' ? [] : [encloser])];
    return {
      rcode: typesByName.has(source) ? 0 : 3,
      answers: [],
      authorities: [...withSignature(at(apex, 'SOA')), ...denials(...shown)],
    };
  }

  return {
    apex,
    ds: signed ? key.ds : undefined,
    answer,
    withSignature,
    allDenials: () => links.flatMap((link) => withSignature([link])),
  };
}

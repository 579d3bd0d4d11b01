// An NTAG 424 DNA, as NXP's AN12196 describes it and as far as a payment card uses it. It shares no code
// with the driver: its AES is Node's, and its CMAC and CRC are its own.
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';

const hex = (text) => Buffer.from(text, 'hex');
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const xor = (a, b) => Buffer.from(a.map((byte, i) => byte ^ b[i]));
const rotate = (bytes) => join(bytes.subarray(1), bytes.subarray(0, 1));
const ZERO = Buffer.alloc(16);
const NOTHING = Buffer.alloc(0);
const FREE = 0xe;

function aes(create, key, data, iv = ZERO) {
  const cipher = create('aes-128-cbc', key, iv).setAutoPadding(false);
  return join(cipher.update(data), cipher.final());
}
const encrypt = (...args) => aes(createCipheriv, ...args);
const decrypt = (...args) => aes(createDecipheriv, ...args);
const pad = (data) => join(data, [0x80], Buffer.alloc(15 - (data.length % 16)));

function cmac(key, data) {
  const double = (block) => {
    const value = (BigInt(`0x${block.toString('hex')}`) << 1n) ^ (block[0] & 0x80 ? 0x87n : 0n);
    return hex(BigInt.asUintN(128, value).toString(16).padStart(32, '0'));
  };
  const first = double(encrypt(key, ZERO));
  const isWhole = data.length > 0 && data.length % 16 === 0;
  const blocks = isWhole ? data : pad(data);
  const last = xor(blocks.subarray(-16), isWhole ? first : double(first));
  return encrypt(key, join(blocks.subarray(0, -16), last)).subarray(-16);
}
const shortMac = (key, data) => Buffer.from(cmac(key, data).filter((_, i) => i % 2));

function crc(bytes) {
  let register = 0xffffffff;
  for (let bit = 0; bit < bytes.length * 8; bit++) {
    const feedback = (register ^ (bytes[bit >> 3] >> (bit & 7))) & 1;
    register = (register >>> 1) ^ (feedback * 0xedb88320);
  }
  const result = Buffer.alloc(4);
  result.writeInt32LE(register);
  return result;
}

class Status extends Error {}
function refuse(status) {
  throw new Status(status);
}

export class Ntag424 {
  keys = Array.from({ length: 5 }, () => ({ key: ZERO, version: 0 }));
  files = {
    2: { data: Buffer.alloc(256), settings: hex('00e0ee') },
    3: { data: Buffer.alloc(128), settings: hex('033023') },
  };
  counter = 0;
  session;
  #selected;
  #challenge;
  #mirrored;

  constructor({ uid = join([4], randomBytes(6)), random = randomBytes } = {}) {
    Object.assign(this, { uid: Buffer.from(uid), random });
  }

  /** Out of the reader's field. */
  powerOff() {
    this.session = this.#selected = this.#challenge = this.#mirrored = undefined;
  }

  transceive = async (apdu) => this.process(Buffer.from(apdu));

  /** The file as a phone reads it in one tap. */
  tap() {
    this.powerOff();
    for (const apdu of ['00a4040007d276000085010100', '00a4000c02e104']) this.process(hex(apdu));
    const file = this.process(hex('00b0000000'));
    return file.subarray(0, 2 + file.readUInt16BE());
  }

  /** The payload of the card's one record, which is what Web NFC gives. */
  tapRecord() {
    const file = this.tap();
    return file.subarray(5 + file[3]);
  }

  process(apdu) {
    const challenge = this.#challenge;
    this.#challenge = undefined;
    if (apdu[1] !== 0xb0) this.#mirrored = undefined;
    try {
      if (apdu[0] === 0) return join(this.#iso(apdu), hex('9000'));
      if (apdu[0] !== 0x90) refuse('6e00');
      const body = apdu.subarray(5, 5 + apdu[4]);
      if (apdu.length !== (apdu.length === 5 ? 5 : body.length + 6) || body.length !== apdu[4])
        refuse('917e');
      if (!this.#selected) refuse('919d');
      if (apdu[1] === 0x71) return join(this.#startAuthentication(body), hex('91af'));
      return join(
        apdu[1] === 0xaf ? this.#finishAuthentication(challenge, body) : this.#native(apdu[1], body),
        hex('9100'),
      );
    } catch (error) {
      if (!(error instanceof Status)) throw error;
      this.session = undefined;
      return hex(error.message);
    }
  }

  #iso(apdu) {
    if (apdu[1] === 0xa4) {
      const name = apdu.subarray(5, 5 + apdu[4]).toString('hex');
      if (name === 'd2760000850101') [this.#selected, this.session] = ['application', undefined];
      else if (name === 'e104' && this.#selected) this.#selected = 'ndef';
      else refuse('6a82');
      return NOTHING;
    }
    if (apdu[1] !== 0xb0) refuse('6d00');
    if (this.#selected !== 'ndef') refuse('6985');
    if (this.session) refuse('6982');
    const offset = apdu.readUInt16BE(2);
    return (this.#mirrored ??= this.#mirror()).subarray(offset, offset + (apdu[4] || 256));
  }

  #mirror() {
    const { data, settings } = this.files[2];
    const shown = Buffer.from(data);
    if (!(settings[0] & 0x40) || settings[5] >> 4 > 4) return shown;
    const [piccAt, macFrom, macAt] = [6, 9, 12].map((at) => settings.readUIntLE(at, 3));
    const count = Buffer.alloc(3);
    count.writeUIntLE(++this.counter, 0, 3);
    const picc = encrypt(this.keys[settings[5] >> 4].key, join([0xc7], this.uid, count, this.random(5)));
    shown.write(picc.toString('hex').toUpperCase(), piccAt);
    const macKey = cmac(this.keys[settings[5] & 15].key, join(hex('3cc300010080'), this.uid, count));
    shown.write(shortMac(macKey, shown.subarray(macFrom, macAt)).toString('hex').toUpperCase(), macAt);
    return shown;
  }

  #startAuthentication([keyNo]) {
    this.session = undefined;
    if (keyNo > 4) refuse('9140');
    this.#challenge = { keyNo, rndB: this.random(16) };
    return encrypt(this.keys[keyNo].key, this.#challenge.rndB);
  }

  #finishAuthentication(challenge, body) {
    if (!challenge) refuse('911c');
    if (body.length !== 32) refuse('917e');
    const [{ keyNo, rndB }, { key }] = [challenge, this.keys[challenge.keyNo]];
    const plain = decrypt(key, body);
    if (!plain.subarray(16).equals(rotate(rndB))) refuse('91ae');
    const [a, ti] = [plain.subarray(0, 16), this.random(4)];
    const mixed = join(a.subarray(0, 2), xor(a.subarray(2, 8), rndB), rndB.subarray(6), a.subarray(8));
    const [encKey, macKey] = ['a55a00010080', '5aa500010080'].map((label) =>
      cmac(key, join(hex(label), mixed)),
    );
    this.session = { keyNo, ti, encKey, macKey, cmdCtr: 0 };
    return encrypt(key, join(ti, rotate(a), Buffer.alloc(6), this.capabilities ?? Buffer.alloc(6)));
  }

  #mac(code, body) {
    const { macKey, cmdCtr, ti } = this.session;
    return shortMac(macKey, join([code, cmdCtr & 255, cmdCtr >> 8], ti, body));
  }

  #iv(label) {
    const { encKey, cmdCtr, ti } = this.session;
    return encrypt(encKey, join(hex(label), ti, [cmdCtr & 255, cmdCtr >> 8], Buffer.alloc(8)));
  }

  /** Checks a command's MAC, and gives its data decrypted. */
  #unwrap(code, body, headerLength) {
    if (!this.session) refuse('91ae');
    const encrypted = body.subarray(headerLength, -8);
    if (body.length < headerLength + 8 || encrypted.length % 16) refuse('917e');
    if (!this.#mac(code, body.subarray(0, -8)).equals(body.subarray(-8))) refuse('911e');
    const padded = decrypt(this.session.encKey, encrypted, this.#iv('a55a'));
    const data = padded.subarray(0, Math.max(0, padded.lastIndexOf(0x80)));
    if (encrypted.length > 0 && !pad(data).equals(padded)) refuse('911e');
    this.session.cmdCtr++;
    return data;
  }

  #answer(data = NOTHING) {
    return join(data, this.#mac(0, data));
  }

  #native(code, body) {
    if (code === 0x64) {
      if (!this.session && body.length !== 1) refuse('917e');
      const version = [(this.keys[body[0]] ?? refuse('9140')).version];
      return this.session ? (this.#unwrap(code, body, 1), this.#answer(version)) : version;
    }
    if (code === 0x51) {
      this.#unwrap(code, body, 0);
      return this.#answer(encrypt(this.session.encKey, pad(this.uid), this.#iv('5aa5')));
    }
    if (code === 0xc4) return this.#changeKey(body[0], this.#unwrap(code, body, 1));
    if (![0x8d, 0x5f, 0xf5].includes(code)) refuse('911c');
    const file = this.files[body[0]] ?? refuse('91f0');
    if (code === 0x8d) return this.#write(file, body);
    const data = this.#unwrap(code, body, 1);
    if (code === 0x5f) return this.#changeSettings(file, data);
    const size = [file.data.length & 255, file.data.length >> 8, 0];
    return this.#answer(join([0], file.settings.subarray(0, 3), size, file.settings.subarray(3)));
  }

  #write(file, body) {
    const rights = [file.settings[1] >> 4, file.settings[2] & 15];
    const byKey = rights.includes(this.session?.keyNo);
    if (!byKey && !rights.includes(FREE)) refuse(this.session ? '919d' : '91ae');
    const isFull = byKey && (file.settings[0] & 3) === 3;
    const data = isFull ? this.#unwrap(0x8d, body, 7) : body.subarray(7);
    const offset = body.readUIntLE(1, 3);
    if (data.length !== body.readUIntLE(4, 3)) refuse('917e');
    if (offset + data.length > file.data.length) refuse('91be');
    data.copy(file.data, offset);
    if (!isFull && this.session) this.session.cmdCtr++;
    return isFull ? this.#answer() : NOTHING;
  }

  #changeSettings(file, settings) {
    if ((file.settings[1] & 15) !== this.session.keyNo) refuse('919d');
    const mirrors = settings[0] & 0x40 && settings[5] >> 4 <= 4;
    if (settings.length !== (mirrors ? 15 : settings[0] & 0x40 ? 6 : 3)) refuse('917e');
    if (mirrors) {
      const [piccAt, macFrom, macAt] = [6, 9, 12].map((at) => settings.readUIntLE(at, 3));
      const overlap = piccAt < macAt + 16 && macAt < piccAt + 32;
      if (overlap || macFrom > macAt || piccAt + 32 > 256 || macAt + 16 > 256) refuse('919e');
    }
    if (settings[0] & 0x40) this.counter = 0;
    file.settings = Buffer.from(settings);
    return this.#answer();
  }

  #changeKey(keyNo, data) {
    if (this.session.keyNo !== 0) refuse('91ae');
    const old = this.keys[keyNo] ?? refuse('9140');
    if (data.length !== (keyNo === 0 ? 17 : 21)) refuse('917e');
    const key = keyNo === 0 ? data.subarray(0, 16) : xor(data.subarray(0, 16), old.key);
    if (keyNo !== 0 && !crc(key).equals(data.subarray(17))) refuse('911e');
    this.keys[keyNo] = { key, version: data[16] };
    if (keyNo !== 0) return this.#answer();
    this.session = undefined;
    return NOTHING;
  }
}

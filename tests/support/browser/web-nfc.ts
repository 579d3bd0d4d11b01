import { expect } from 'vitest';

/** Desktop Chromium has no Web NFC. This has its interface, and waits for `touch(tag)`, which gives the tag back. */
export function standInForWebNfc() {
  const waiting = new Set();
  const wait = (signal, onTag) => {
    waiting.add(onTag);
    signal.addEventListener('abort', () => waiting.delete(onTag));
  };
  const bytesOf = (data) => (typeof data === 'string' ? new TextEncoder().encode(data) : data);
  globalThis.isListening = () => waiting.size > 0;
  globalThis.touch = (tag) => (waiting.forEach((onTag) => onTag(tag)), tag);
  globalThis.NDEFReader = class {
    async scan({ signal }) {
      if (globalThis.nfcRefusal) throw new DOMException('', globalThis.nfcRefusal);
      const asRead = ({ recordType, data }) => ({ recordType, data: new DataView(bytesOf(data).buffer) });
      wait(signal, ({ records = [] }) => this.onreading({ message: { records: records.map(asRead) } }));
    }

    write({ records }, { signal }) {
      return new Promise((resolve, reject) =>
        wait(signal, (tag) => {
          if (bytesOf(records[0].data).length > tag.room) reject(new DOMException('', 'NetworkError'));
          else resolve((tag.records = records));
        }),
      );
    }
  };
}

export async function touch(page, tag) {
  await expect.poll(() => page.evaluate(() => globalThis.isListening())).toBe(true);
  return page.evaluate((held) => globalThis.touch(held), tag);
}

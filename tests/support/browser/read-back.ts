import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';

const wasmFile = createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm');
prepareZXingModule({ overrides: { wasmBinary: readFileSync(wasmFile) } });

/** The text of the QR code in a PNG. */
export async function readPng(bytes) {
  const [found] = await readBarcodes(new Uint8Array(bytes), { formats: ['QRCode'], textMode: 'Plain' });
  return found?.text;
}

/** What a scanner reads from the pixels of the code that a page shows. */
export async function readShownCode(page, code = page.locator('[data-qr]').first()) {
  return readPng(await code.screenshot({ animations: 'disabled' }));
}

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress } from 'node:zlib';

/** Pictures and the curve's table are as good as random. */
const COMPRESSIBLE = /\.(html|js|css|json|svg|webmanifest)$|zxing.*\.wasm$/;

/** Leaves `NAME.br` beside each file, for our server and for any static host that looks for one. */
export async function compressApp(directory: string): Promise<void> {
  const names = readdirSync(directory, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => COMPRESSIBLE.test(name)).map((name) => join(directory, name));
  await Promise.all(
    files.map(async (file) =>
      writeFileSync(`${file}.br`, await promisify(brotliCompress)(readFileSync(file))),
    ),
  );
}

// Text to a QR code, as small as the text allows, and as SVG or PNG.
import { encode } from 'uqr';

export interface QrCode {
  /** What a scanner will read. */
  readonly text: string;
  readonly version: number;
  /** Rows of modules, true for dark, with the quiet zone. */
  readonly modules: readonly (readonly boolean[])[];
}

const QUIET_ZONE = 4;
const ALPHANUMERIC = /^[\dA-Z $%*+./:-]*$/;
const MOST_ALPHANUMERIC = 4296;
const MOST_BYTES = 2953;

/** Bech32 strings mean the same in either case, with or without their scheme. Nothing else is known to. */
const CASELESS = /^(?:lightning:|bitcoin:)?(?:ln[a-z\d]+|bc|tb|bcrt)1[02-9ac-hj-np-z]+$/;

/** Undefined when the text is more than any QR code holds. */
export function qrCode(given: string): QrCode | undefined {
  // Upper case fits the alphanumeric mode, which takes 5.5 bits a character in place of 8.
  const text = CASELESS.test(given) ? given.toUpperCase() : given;
  const fits = ALPHANUMERIC.test(text)
    ? text.length <= MOST_ALPHANUMERIC
    : new TextEncoder().encode(text).length <= MOST_BYTES;
  if (!fits) return undefined;
  const { version, data } = encode(text, { ecc: 'L', boostEcc: true, border: QUIET_ZONE });
  return { text, version, modules: data };
}

/** One SVG path for all dark modules, a unit for each. */
export function qrPath({ modules }: QrCode): string {
  let path = '';
  modules.forEach((row, y) => {
    for (let x = row.indexOf(true); x >= 0;) {
      const end = row.indexOf(false, x);
      path += `M${x} ${y}h${end - x}v1H${x}z`;
      x = row.indexOf(true, end);
    }
  });
  return path;
}

export function qrSvg(code: QrCode): Blob {
  const size = code.modules.length;
  const frame = `xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size} ${size}" width="${size * 8}" height="${size * 8}"`;
  const shapes = `<rect width="${size}" height="${size}" fill="#fff"/><path d="${qrPath(code)}"/>`;
  return new Blob([`<svg ${frame} shape-rendering="crispEdges">${shapes}</svg>`], { type: 'image/svg+xml' });
}

/** At least `pixels` wide, with a whole number of pixels for each module. */
export function qrPng(code: QrCode, pixels = 1024): Promise<Blob> {
  const scale = Math.ceil(pixels / code.modules.length);
  const side = scale * code.modules.length;
  const canvas = new OffscreenCanvas(side, side);
  const context = canvas.getContext('2d')!;
  context.fillStyle = '#fff';
  context.fillRect(0, 0, side, side);
  context.fillStyle = '#000';
  context.scale(scale, scale);
  context.fill(new Path2D(qrPath(code)));
  return canvas.convertToBlob({ type: 'image/png' });
}

// A screenshot as a PNG of 256 colours, which is about a third of the size.
import { crc32, deflateSync } from 'node:zlib';
import { PNG } from 'pngjs';

const channels = (colour) => [colour >>> 24, (colour >>> 16) & 255, (colour >>> 8) & 255];
const distance = (a, b) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;

/** Adds the colour that is worst served so far, until the palette is full. */
function paletteFor(counts) {
  const shades = Array.from(counts, ([colour, count]) => ({
    colour,
    count,
    rgb: channels(colour),
    error: 2 ** 18,
    index: 0,
  }));
  const palette = [];
  while (palette.length < 256) {
    const { rgb } = shades.reduce((worst, shade) =>
      shade.error * shade.count > worst.error * worst.count ? shade : worst,
    );
    for (const shade of shades) {
      const error = distance(shade.rgb, rgb);
      if (error < shade.error) Object.assign(shade, { error, index: palette.length });
    }
    palette.push(rgb);
  }
  return { palette, indexOf: new Map(shades.map(({ colour, index }) => [colour, index])) };
}

function u32(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([u32(data.length), body, u32(crc32(body))]);
}

export function palettePng(png) {
  const { width, height, data } = PNG.sync.read(png);
  const pixels = Array.from({ length: width * height }, (_, at) => data.readUInt32BE(at * 4));
  const counts = new Map();
  for (const colour of pixels) counts.set(colour, (counts.get(colour) ?? 0) + 1);
  const { palette, indexOf } = paletteFor(counts);
  // Each row starts with a zero, for "no filter".
  const rows = Buffer.alloc((width + 1) * height);
  pixels.forEach((colour, at) => (rows[at + Math.floor(at / width) + 1] = indexOf.get(colour)));
  return Buffer.concat([
    png.subarray(0, 8),
    chunk('IHDR', Buffer.concat([u32(width), u32(height), Buffer.of(8, 3, 0, 0, 0)])),
    chunk('PLTE', Buffer.from(palette.flat())),
    chunk('IDAT', deflateSync(rows, { level: 9 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

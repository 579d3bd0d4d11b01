// Pictures of QR codes, as grey pixels: for a fake camera, or as files.
import { PNG } from 'pngjs';
import { qrCode } from '../../../src/ui/qr/qr-code.ts';

/** `fill` is the share of the picture's height that the code takes. `turn` and `tilt` are in degrees. */
export function pictureOf(text, { width = 1280, height = 720, fill = 0.85, turn = 0, tilt = 0 } = {}) {
  const { modules } = qrCode(text);
  const [spin, lean] = [turn, tilt].map((degrees) => (degrees * Math.PI) / 180);
  const [cosSpin, sinSpin, cosLean, sinLean] = [
    Math.cos(spin),
    Math.sin(spin),
    Math.cos(lean),
    Math.sin(lean),
  ];
  const side = height * fill;
  const distance = 2.5;
  const shadeAt = (x, y) => {
    const [across, down] = [(x - width / 2) / side, (y - height / 2) / side];
    // Where this ray meets a card that leans away about its vertical axis.
    const u = (across * distance) / (distance * cosLean - across * sinLean);
    const v = (down * (distance + u * sinLean)) / distance;
    const column = Math.floor((u * cosSpin + v * sinSpin + 0.5) * modules.length);
    const row = Math.floor((v * cosSpin - u * sinSpin + 0.5) * modules.length);
    const isDark = modules[row]?.[column];
    return isDark === undefined ? 170 : isDark ? 20 : 235;
  };
  const pixels = new Uint8ClampedArray(width * height).map((_, at) => {
    const [x, y] = [at % width, Math.floor(at / width)];
    const corners = shadeAt(x + 0.25, y + 0.25) + shadeAt(x + 0.75, y + 0.75);
    return (corners + shadeAt(x + 0.25, y + 0.75) + shadeAt(x + 0.75, y + 0.25)) / 4;
  });
  return { width, height, pixels };
}

/** As a poor camera gives it. `blur` is a radius in pixels, `light` a share of full brightness, `noise` in grey levels. */
export function spoiled(picture, { blur = 0, light = 1, noise = 0, inverted = false }) {
  let pixels = Float32Array.from(picture.pixels);
  // Two box blurs each way come close to a lens's.
  for (const step of blur ? [1, picture.width, 1, picture.width] : []) {
    const sharp = pixels;
    pixels = sharp.map((here, at) => {
      let sum = 0;
      for (let offset = -blur; offset <= blur; offset++) sum += sharp[at + offset * step] ?? here;
      return sum / (2 * blur + 1);
    });
  }
  let state = 1;
  const grain = () => ((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647 - 0.5) * 2 * noise;
  const shade = (grey) => (inverted ? 255 - grey : grey) * light + grain();
  return { ...picture, pixels: new Uint8ClampedArray(pixels.map(shade)) };
}

export function blankPicture(width = 1280, height = 720) {
  return { width, height, pixels: new Uint8ClampedArray(width * height).fill(128) };
}

export function asPng({ width, height, pixels }) {
  const options = { colorType: 0, inputColorType: 0, inputHasAlpha: false, deflateLevel: 1, filterType: 0 };
  return PNG.sync.write({ width, height, data: Buffer.from(pixels.buffer) }, options);
}

/** A film of one frame, in the format that Chromium's fake camera plays. */
export function asY4m({ width, height, pixels }) {
  const header = `YUV4MPEG2 W${width} H${height} F15:1 Ip A1:1 C420jpeg\nFRAME\n`;
  return Buffer.concat([
    Buffer.from(header),
    Buffer.from(pixels.buffer),
    Buffer.alloc((width * height) / 2, 128),
  ]);
}

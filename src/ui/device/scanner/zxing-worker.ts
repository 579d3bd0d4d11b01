// Reads QR codes off the main thread, with a decoder that is bundled and so works offline.
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import wasmUrl from 'zxing-wasm/reader/zxing_reader.wasm?url';
import { callAt, createCallee } from '../../../workers/calls/callee.ts';

export type Picture = ImageBitmap | VideoFrame;

/** `thorough` also tries other sizes, sharpened. `file` does that, and allows for transparency. */
export type Effort = 'quick' | 'thorough' | 'file';

export interface ZxingApi {
  /** Closes the picture. */
  read(picture: Picture, effort: Effort): Promise<string | undefined>;
}

prepareZXingModule({ overrides: { locateFile: () => wasmUrl } });

const LONGEST_SIDE = 2560;
const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;

function pixelsOf(picture: Picture, zoom: number, ground = '#fff'): ImageData {
  const size =
    'displayWidth' in picture ? { width: picture.displayWidth, height: picture.displayHeight } : picture;
  const scale = Math.min(zoom, LONGEST_SIDE / Math.max(size.width, size.height));
  const width = (context.canvas.width = Math.ceil(size.width * scale));
  const height = (context.canvas.height = Math.ceil(size.height * scale));
  context.fillStyle = ground;
  context.fillRect(0, 0, width, height);
  context.drawImage(picture, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

/** In grey, with contrast stretched over the whole range and the edges that a soft lens lost brought back. */
function enhanced({ data, width, height }: ImageData, reach: number): ImageData {
  const result = new ImageData(width, height);
  let [darkest, lightest] = [255, 0];
  for (let at = 1; at < data.length; at += 4) {
    darkest = Math.min(darkest, data[at]!);
    lightest = Math.max(lightest, data[at]!);
  }
  const gain = 255 / Math.max(lightest - darkest, 1);
  const [across, down] = [reach * 4, reach * width * 4];
  for (let at = 1; at < data.length; at += 4) {
    const here = data[at]!;
    const around =
      (data[at - across] ?? here) +
      (data[at + across] ?? here) +
      (data[at - down] ?? here) +
      (data[at + down] ?? here);
    const grey = (here + (reach > 0 ? 2 * here - around / 2 : 0) - darkest) * gain;
    result.data[at - 1] = result.data[at] = result.data[at + 1] = grey;
    result.data[at + 2] = 255;
  }
  return result;
}

function* attempts(picture: Picture, effort: Effort): Generator<ImageData> {
  const pixels = pixelsOf(picture, 1);
  yield pixels;
  if (effort === 'quick') return;
  // A code that was made for a dark page is white on nothing.
  if (effort === 'file') yield pixelsOf(picture, 1, '#000');
  yield enhanced(pixels, 0);
  yield enhanced(pixels, 2);
  yield enhanced(pixelsOf(picture, 2), 3);
}

const api: ZxingApi = {
  async read(picture, effort) {
    try {
      for (const pixels of attempts(picture, effort)) {
        const [found] = await readBarcodes(pixels, {
          formats: ['QRCode'],
          maxNumberOfSymbols: 1,
          textMode: 'Plain',
        });
        if (found?.text) return found.text;
      }
      return undefined;
    } finally {
      picture.close();
    }
  },
};

const callee = createCallee(
  (path, args) => callAt(api, path, args),
  (message) => postMessage(message),
);
addEventListener('message', ({ data }) => callee.receive(data));

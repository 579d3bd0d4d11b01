// Finds a QR code in a camera frame or a picture: with the browser's own detector, else with ours.
import { createCaller, remote } from '../../../workers/calls/caller.ts';
import { allowOwnScripts } from '../../../workers/script-policy.ts';
import { DeviceError } from '../errors.ts';
import type { Picture, ZxingApi } from './zxing-worker.ts';

interface Detector {
  detect(source: ImageBitmapSource): Promise<{ rawValue: string }[]>;
}

declare const BarcodeDetector:
  { new (options: { formats: string[] }): Detector; getSupportedFormats(): Promise<string[]> } | undefined;

const LARGEST_PICTURE = 32 * 2 ** 20;
const SVG_WIDTH = 1200;

/** A frame in so many gets the slow treatment, which reads what the quick one cannot. */
const THOROUGH_EVERY = 5;

let detector: Promise<Detector | undefined> | undefined;
let zxing: ZxingApi | undefined;

async function findDetector(): Promise<Detector | undefined> {
  if (typeof BarcodeDetector === 'undefined') return undefined;
  const formats = await BarcodeDetector.getSupportedFormats();
  return formats.includes('qr_code') ? new BarcodeDetector({ formats: ['qr_code'] }) : undefined;
}

/** Undefined where there is no detector or it is broken, as on a phone without Google's services. */
async function detect(source: ImageBitmapSource): Promise<string[] | undefined> {
  try {
    const found = await (await (detector ??= findDetector()))?.detect(source);
    return found?.map(({ rawValue }) => rawValue);
  } catch {
    return undefined;
  }
}

function startZxing(): ZxingApi {
  allowOwnScripts();
  const worker = new Worker(new URL('./zxing-worker.ts', import.meta.url), { type: 'module' });
  const caller = createCaller((message) =>
    worker.postMessage(message, message.type === 'call' ? [message.args[0] as Picture] : []),
  );
  const fail = (cause: unknown): never => {
    worker.terminate();
    zxing = undefined;
    throw new DeviceError('ScannerFailed', 'The scanner could not start. Try again.', { cause });
  };
  worker.addEventListener('message', ({ data }) => caller.receive(data));
  worker.addEventListener('error', (event) => caller.abandon(new Error(event.message)));
  return remote((path, args) => caller.invoke(path, args).catch(fail));
}

/** Chromium converts a bitmap's pixels on this thread. Its cameras' frames can go to the worker as they are. */
async function frameOf(video: HTMLVideoElement): Promise<Picture> {
  const takesFrames = 'MediaStreamTrackProcessor' in globalThis && typeof VideoFrame !== 'undefined';
  return takesFrames ? new VideoFrame(video) : createImageBitmap(video);
}

export async function readFrame(video: HTMLVideoElement, frameNumber: number): Promise<string | undefined> {
  const thorough = frameNumber % THOROUGH_EVERY === THOROUGH_EVERY - 1;
  const detected = await detect(video);
  if (detected && (detected[0] || !thorough)) return detected[0];
  // A frame can be gone by now, when the camera has just stopped.
  const frame = await frameOf(video).catch(() => undefined);
  return frame && (zxing ??= startZxing()).read(frame, thorough ? 'thorough' : 'quick');
}

export async function readPicture(file: Blob): Promise<string> {
  if (file.size > LARGEST_PICTURE)
    throw new DeviceError('FileTooLarge', 'A picture can have at most 32 MiB.');
  const picture = await bitmapOf(file).catch((cause: unknown) => {
    throw new DeviceError('NotAPicture', 'This file is not a picture that the browser can open.', { cause });
  });
  const detected = (await detect(picture))?.[0];
  if (detected) picture.close();
  const text = detected || (await (zxing ??= startZxing()).read(picture, 'file'));
  if (!text) throw new DeviceError('NoCodeFound', 'There is no readable QR code in this picture.');
  return text;
}

async function bitmapOf(file: Blob): Promise<ImageBitmap> {
  if (file.type !== 'image/svg+xml') return createImageBitmap(file);
  // Browsers draw SVG only through an image element, where its scripts and links do nothing.
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await image.decode();
    // One with only a viewBox has no size of its own, and can be drawn only at a given one.
    const height = Math.min(Math.round((SVG_WIDTH * image.height) / image.width) || SVG_WIDTH, 4 * SVG_WIDTH);
    const canvas = Object.assign(document.createElement('canvas'), { width: SVG_WIDTH, height });
    canvas.getContext('2d')!.drawImage(image, 0, 0, SVG_WIDTH, height);
    return await createImageBitmap(canvas);
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

// A code with its name, as a picture to send.
import { type QrCode, qrPath } from './qr-code.ts';

const CODE_PIXELS = 920;
const MARGIN = 80;
const WORDS_HEIGHT = 190;

function shortened(context: OffscreenCanvasRenderingContext2D, words: string, width: number): string {
  const letters = Array.from(words).slice(0, 80);
  if (context.measureText(words).width <= width) return words;
  while (context.measureText(`${letters.join('')}…`).width > width) letters.pop();
  return `${letters.join('').trimEnd()}…`;
}

/** Each module is a whole number of pixels, so that the code outlasts a messenger's compression. */
export async function codeCard(code: QrCode, name: string, caption: string): Promise<Blob> {
  const scale = Math.ceil(CODE_PIXELS / code.modules.length);
  const side = scale * code.modules.length;
  const canvas = new OffscreenCanvas(side + 2 * MARGIN, side + 2 * MARGIN + WORDS_HEIGHT);
  const context = canvas.getContext('2d')!;
  const token = (which: string): string => getComputedStyle(document.documentElement).getPropertyValue(which);
  function write(words: string, colour: string, font: string, y: number): void {
    Object.assign(context, { fillStyle: token(colour), font, textAlign: 'center' });
    context.fillText(shortened(context, words, side), canvas.width / 2, MARGIN + side + y);
  }
  context.fillStyle = token('--pine');
  context.fillRect(0, 0, canvas.width, canvas.height);
  write(name, '--on-pine', `500 68px ${token('--font-display')}`, 120);
  write(caption, '--on-pine-muted', `38px ${token('--font')}`, 192);
  context.fillStyle = '#fff';
  context.roundRect(MARGIN, MARGIN, side, side, 36);
  context.fill();
  context.fillStyle = '#000';
  context.setTransform(scale, 0, 0, scale, MARGIN, MARGIN);
  context.fill(new Path2D(qrPath(code)));
  return canvas.convertToBlob({ type: 'image/png' });
}

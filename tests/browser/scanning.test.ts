import { describe, expect, it } from 'vitest';
import { sha256 } from '../../src/core/crypto/hashes.ts';
import { toHex } from '../../src/core/wire/bytes.ts';
import { qrCode, qrSvg } from '../../src/ui/qr/qr-code.ts';
import { asPng, pictureOf } from '../support/browser.ts';
import { blankPicture, spoiled } from '../support/browser/pictures.ts';
import { expectAccessible, field, press, see } from '../support/browser/screen.ts';
import { useStage } from '../support/browser/stage.ts';
import { offerText } from '../support/codes.ts';

const stage = useStage();

const INPUT = 'Offer, invoice or other code';

/** An offer of about so many characters. */
function offerOf(length) {
  const words = Array.from({ length: 40 }, (_, at) => toHex(sha256(`word ${at}`))).join(' ');
  return offerText({ offer_description: words.slice(0, (length * 5) / 8 - 46) }).toUpperCase();
}

const OFFER = offerOf(700);

// The Inspect screen has the same scanner as every other, needs no wallet, and shows the text that was read.
async function inspector(options = {}) {
  const phone = await stage.phone(options, `${stage.host.url}#/inspect`);
  await field(phone.page, INPUT).waitFor();
  return phone;
}

async function scanner(options = {}) {
  const phone = await inspector(options);
  await press(phone.page, 'Scan a code');
  return phone;
}

const textRead = (page) => field(page, INPUT).inputValue();

function bring(page, how, bytes, type) {
  return page.evaluate(
    ([name, base64, options]) => {
      const data = new DataTransfer();
      data.items.add(
        new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], 'code', options),
      );
      const event =
        name === 'drop'
          ? new DragEvent(name, { dataTransfer: data })
          : new ClipboardEvent(name, { clipboardData: data });
      document.dispatchEvent(event);
    },
    [how, Buffer.from(bytes).toString('base64'), { type }],
  );
}

const pickFile = (page, buffer, mimeType) =>
  page.locator('input[type=file]').setInputFiles({ name: 'code', mimeType, buffer });

describe('the bundled decoder', () => {
  const LENGTHS = [310, 700, 1400, 2400];
  const CONDITIONS = {
    'straight on': {},
    'turned 30°': { turn: 30, fill: 0.7 },
    'tilted 25°': { tilt: 25 },
    'tilted 45°': { tilt: 45, fill: 0.8 },
    'far away': { fill: 0.35 },
    blurred: { blur: 2 },
    'very blurred': { blur: 4 },
    dim: { light: 0.15, noise: 4 },
    'very dim': { light: 0.06, noise: 3 },
    inverted: { inverted: true },
    'tilted, blurred and dim': { tilt: 20, turn: 10, fill: 0.75, blur: 2, light: 0.3, noise: 4 },
    'inverted, tilted and blurred': { inverted: true, tilt: 20, turn: 10, fill: 0.75, blur: 2 },
  };

  it(
    'reads dense codes that are tilted, blurred, dim or inverted, and misreads none',
    { timeout: 600_000 },
    async () => {
      const { page } = await inspector();
      const missed = [];
      for (const offer of LENGTHS.map(offerOf)) {
        for (const [name, condition] of Object.entries(CONDITIONS)) {
          const picture = spoiled(pictureOf(offer, { width: 1080, height: 1080, ...condition }), condition);
          await bring(page, 'drop', asPng(picture), 'image/png');
          await see(page, /^Valid$|no QR code/);
          const read = await textRead(page);
          if (read === '') missed.push(`version ${qrCode(offer).version} ${name}`);
          else expect(read).toBe(offer);
          await field(page, INPUT).fill(' ');
          await field(page, INPUT).fill('');
        }
      }
      const total = LENGTHS.length * Object.keys(CONDITIONS).length;
      console.info(`Read ${total - missed.length} of ${total} codes. Missed: ${missed.join('; ')}.`);
      expect(missed.length).toBeLessThanOrEqual(2);
    },
  );
});

describe('the camera', () => {
  it.each([
    ['a tilted code', { tilt: 25, turn: 12, fill: 0.75 }],
    ['a dim, soft, inverted code', { inverted: true, light: 0.2, blur: 1, noise: 3 }],
  ])('reads %s, and is then turned off', async (_, condition) => {
    stage.browser.showToCamera(OFFER, condition);
    const { page } = await inspector({ initScript: twoCamerasWithTorch });
    await press(page, 'Scan a code');
    expect(await textRead(page)).toBe(OFFER);
    await expect
      .poll(() => page.evaluate(() => globalThis.tracks.map(({ readyState }) => readyState)))
      .toEqual(['ended']);
  });

  function twoCamerasWithTorch() {
    const { mediaDevices } = navigator;
    if (!mediaDevices) return;
    const open = mediaDevices.getUserMedia.bind(mediaDevices);
    globalThis.tracks = [];
    mediaDevices.enumerateDevices = async () =>
      ['back', 'front'].map((deviceId) => ({ kind: 'videoinput', deviceId, label: deviceId }));
    mediaDevices.getUserMedia = async ({ video: { deviceId, ...video } }) => {
      const stream = await open({ video });
      const [track] = stream.getTracks();
      track.side = deviceId?.exact ?? (video.facingMode === 'environment' ? 'back' : 'front');
      track.getSettings = () => ({ deviceId: track.side });
      track.getCapabilities = () => ({ torch: track.side === 'back' });
      track.applyConstraints = async ({ advanced }) => void Object.assign(track, ...advanced);
      globalThis.tracks.push(track);
      return stream;
    };
  }

  it('starts at the back, has a torch there, and can be switched', async () => {
    const { page } = await scanner({ initScript: twoCamerasWithTorch });
    const tracks = () =>
      page.evaluate(() => globalThis.tracks.map(({ side, torch, readyState }) => [side, torch, readyState]));
    await press(page, 'Torch');
    await page.getByRole('button', { name: 'Torch', pressed: true }).waitFor();
    await expectAccessible(page, 'scanner');
    await press(page, 'Switch camera');
    await expect.poll(tracks).toEqual([
      ['back', true, 'ended'],
      ['front', undefined, 'live'],
    ]);
    await page.getByRole('button', { name: 'Switch camera' }).waitFor();
    expect(await page.getByRole('button', { name: 'Torch' }).count()).toBe(0);
  });

  it('when refused says what to do, and works once it is allowed', async () => {
    const { page, context } = await scanner({ permissions: [] });
    await see(page, 'Allow it in this site’s settings, or paste the code');
    await expectAccessible(page, 'camera-refused');
    stage.browser.showToCamera(OFFER);
    await context.grantPermissions(['camera']);
    await press(page, 'Try again');
    expect(await textRead(page)).toBe(OFFER);
  });

  const detector = (body) =>
    `globalThis.BarcodeDetector = class { static getSupportedFormats = async () => ['qr_code']; async detect() { ${body} } }`;

  it("uses the browser's own detector where there is one", async () => {
    const { page } = await scanner({ initScript: detector(`return [{ rawValue: 'from the detector' }]`) });
    expect(await textRead(page)).toBe('from the detector');
    expect(page.workers().filter((worker) => worker.url().includes('zxing'))).toEqual([]);
  });

  it.each([
    ['is broken', `throw new DOMException('', 'NotSupportedError')`],
    ['finds nothing', 'return []'],
  ])("falls back on the bundled decoder when the browser's %s", async (_, body) => {
    stage.browser.showToCamera(OFFER);
    const { page } = await inspector({ initScript: detector(body) });
    await press(page, 'Scan a code');
    expect(await textRead(page)).toBe(OFFER);
  });
});

describe('without the camera', () => {
  const png = asPng(pictureOf(OFFER));

  it('takes a picked picture, an SVG and a text file in UTF-16', async () => {
    const { page } = await inspector();
    for (const [bytes, type] of [
      [png, 'image/png'],
      [Buffer.from(await qrSvg(qrCode(OFFER)).text()), 'image/svg+xml'],
      [Buffer.from(`\ufeff${OFFER}`, 'utf16le'), 'text/plain'],
    ]) {
      await press(page, 'Scan a code');
      await pickFile(page, bytes, type);
      expect(await textRead(page)).toBe(OFFER);
      await press(page, 'Inspect something else');
    }
  });

  it('takes text from the Paste button, and a pasted picture', async () => {
    const { page } = await scanner();
    await page.evaluate(() => navigator.clipboard.writeText('pasted text'));
    await press(page, 'Paste');
    expect(await textRead(page)).toBe('pasted text');
    await bring(page, 'paste', png, 'image/png');
    await expect.poll(() => textRead(page)).toBe(OFFER);
  });

  it('says what is wrong with a file, and still takes the next', async () => {
    const { page } = await scanner();
    for (const [bytes, type, words] of [
      [asPng(blankPicture()), 'image/png', 'no QR code'],
      [Buffer.alloc(2 ** 20 + 1), 'text/plain', 'too large'],
      [png.subarray(0, 20), 'image/png', 'not a picture'],
    ]) {
      await pickFile(page, bytes, type);
      await see(page, words);
    }
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(32 * 2 ** 20 + 1)], 'huge', { type: 'image/png' }));
      document.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    });
    await see(page, 'too large');
    await pickFile(page, png, 'image/png');
    expect(await textRead(page)).toBe(OFFER);
  });
});

// Whether the words in the page reach the screen. The page is photographed with its text and without:
// where the two pictures are the same, a word was masked, covered, cut off or drawn in its background's colour.
import { PNG } from 'pngjs';

const SMALL_PHONE = { width: 360, height: 640 };
const TALLEST = 5000;

/** Runs in the page. Each word of the top sheet, or else of the screen, with a box for each line that it is on. */
function wordsOnPage() {
  const root = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document.body;
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const [range, words] = [document.createRange(), []];

  /** The boxes that cut text short on purpose: they scroll, or end in an ellipsis. */
  function windowsAround(element) {
    const windows = [];
    for (let at = element; at !== document.body; at = at.parentElement) {
      const { overflowX, overflowY, textOverflow, webkitLineClamp } = getComputedStyle(at);
      if (/auto|scroll/.test(overflowX + overflowY) || textOverflow === 'ellipsis' || webkitLineClamp > 0)
        windows.push(at.getBoundingClientRect());
    }
    return windows;
  }

  while (walker.nextNode()) {
    const { currentNode: node } = walker;
    const element = node.parentElement;
    if (!element.checkVisibility() || element.closest('.visually-hidden, .toasts, select, textarea'))
      continue;
    const windows = [new DOMRect(-1e6, -1e6, 2e6, 1e6 + innerHeight), ...windowsAround(element)];
    const isCode = element.closest('code, pre, .untrusted') !== null;
    for (const { 0: token, index: start } of node.data.matchAll(/\S+/g)) {
      for (const { 0: word, index } of token.matchAll(/[\p{L}\p{N}]+/gu)) {
        range.setStart(node, start + index);
        range.setEnd(node, start + index + word.length);
        const boxes = [...range.getClientRects()].filter(({ width }) => width > 0);
        const inView = boxes.filter((box) =>
          windows.every(
            ({ left, right, top, bottom }) =>
              box.left >= left - 1 &&
              box.right <= right + 1 &&
              box.top >= top - 4 &&
              box.bottom <= bottom + 4,
          ),
        );
        const mayBreak = isCode || token.length > 24;
        const isBroken = !mayBreak && boxes.some(({ top }) => Math.abs(top - boxes[0].top) > 4);
        words.push({ word, isBroken, boxes: inView.map((box) => box.toJSON()) });
      }
    }
  }
  return words;
}

async function photograph(page, rules) {
  await page.evaluate((text) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(`.toasts { display: none !important } ${text}`);
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  }, rules);
  const png = await page.screenshot({ scale: 'css', animations: 'disabled', caret: 'initial' });
  await page.evaluate(() => void (document.adoptedStyleSheets = document.adoptedStyleSheets.slice(0, -1)));
  return PNG.sync.read(png);
}

function differ(one, other, { left, right, top, bottom }) {
  for (let y = Math.max(0, Math.floor(top)); y < Math.min(bottom, one.height); y++)
    for (let x = Math.max(0, Math.floor(left)); x < Math.min(right, one.width); x++) {
      const at = 4 * (y * one.width + x);
      if ([0, 1, 2].some((part) => Math.abs(one.data[at + part] - other.data[at + part]) > 16)) return true;
    }
  return false;
}

async function faultsNow(page) {
  const withText = await photograph(page, '');
  const words = await page.evaluate(wordsOnPage);
  const without = await photograph(page, '* { -webkit-text-fill-color: transparent !important }');
  const unpainted = words.filter(({ boxes }) => boxes.some((box) => !differ(withText, without, box)));
  return [
    ...(unpainted.length > 0 ? [`not painted: ${unpainted.map(({ word }) => word).join(' ')}`] : []),
    ...words.filter(({ isBroken }) => isBroken).map(({ word }) => `broken in the middle: ${word}`),
  ];
}

/** Makes the window tall enough that nothing lies under the bars that stick to the edges. */
export async function fitToPage(page, { width, height }) {
  await page.setViewportSize({ width, height });
  const needed = await page.evaluate(() =>
    Math.max(...[...document.querySelectorAll('html, dialog[open]')].map((box) => box.scrollHeight)),
  );
  if (needed > height) await page.setViewportSize({ width, height: Math.min(needed + 400, TALLEST) });
}

export async function paintFaults(page) {
  const original = page.viewportSize();
  let faults;
  // A page that is still loading may grow after it was measured, or change between the two pictures.
  for (let look = 0; look < 3 && faults?.length !== 0; look++) {
    await fitToPage(page, SMALL_PHONE);
    faults = await faultsNow(page);
  }
  await page.setViewportSize(original);
  return faults;
}

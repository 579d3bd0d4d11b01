// PAYERS=100 for the full run.
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { startPracticeNode } from '../../src/practice/practice-node.ts';
import { describeBareNodes } from '../support/bare-nodes.ts';
import {
  builtApp,
  callWorker,
  QUICK_KEY,
  setUpWallet,
  startProfile,
  unlockQuickly,
} from '../support/browser.ts';
import { startCompanion } from '../support/companion.ts';
import { newSeed, nodeInvoice, nodePays, offlineWallet, payNow } from '../support/wallets.ts';
import { dice } from './dice.ts';

const PAYERS = Number(process.env.PAYERS ?? 8);

function childrenOf(pid) {
  try {
    const lists = readdirSync(`/proc/${pid}/task`).map((task) =>
      readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8'),
    );
    return lists.join(' ').split(' ').filter(Boolean).map(Number);
  } catch {
    return [];
  }
}

const familyOf = (pid) => [pid, ...childrenOf(pid).flatMap(familyOf)];

/** Signals the browser that this test started on that profile, with all its processes. */
function signalBrowser({ directory }, signal) {
  const browser = childrenOf(process.pid).find((pid) =>
    readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes(directory),
  );
  expect(browser).toBeDefined();
  for (const pid of familyOf(browser)) {
    try {
      process.kill(pid, signal);
    } catch {
      // It has just ended by itself.
    }
  }
}

const setHidden = ({ page }, hidden) =>
  page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { configurable: true, value });
    Object.defineProperty(document, 'visibilityState', {
      configurable: true,
      value: value ? 'hidden' : 'visible',
    });
    document.dispatchEvent(new Event('visibilitychange'));
  }, hidden);

const TITLE = 'A paired phone, with a second device open';

describeBareNodes(TITLE, suite);

// A page pairs only with the origin that served it, so this practice node serves the app.
describe(`${TITLE}, on the practice node`, () => {
  const network = {};
  beforeAll(
    async () => void Object.assign(network, await startPracticeNode({ appDirectory: await builtApp() })),
  );
  afterAll(() => network.stop());
  suite(network);
});

function suite(network) {
  let companion;
  beforeAll(
    async () => void (companion = await startCompanion(network.home, { args: ['--app', await builtApp()] })),
  );
  afterAll(() => companion.stop());

  it(
    'loses no payer while it is hidden, frozen, killed and reopened at random',
    { timeout: 850_000 },
    async ({ skip }) => {
      skip(process.platform !== 'linux', 'it finds the browser through /proc');
      const [seed, { pick, below }] = [newSeed(), dice('always paid')];
      const { url } = companion;
      let phone = await startProfile(url);
      let state = 'open';
      onTestFinished(() => state !== 'killed' && signalBrowser(phone, 'SIGKILL'));
      await setUpWallet(phone.page, { seed, key: QUICK_KEY });
      await callWorker(phone.page, 'wallet.nodes.pair', await companion.newCode(), { name: 'phone' });
      const laptop = await companion.pair(await offlineWallet({ seed }));
      const offers = [await callWorker(phone.page, 'wallet.offers.default')];

      async function addOffer(description) {
        const { id } = await callWorker(phone.page, 'wallet.offers.create', { description });
        const read = () => callWorker(phone.page, 'wallet.offers.get', id);
        await expect.poll(async () => (await read()).payable, { timeout: 60_000 }).toBe('always');
        offers.push(await read());
      }

      const moves = {
        hidden: () => setHidden(phone, true),
        frozen: () => signalBrowser(phone, 'SIGSTOP'),
        killed: () => signalBrowser(phone, 'SIGKILL'),
        async open() {
          if (state === 'frozen') signalBrowser(phone, 'SIGCONT');
          if (state !== 'killed') return setHidden(phone, false);
          phone = await startProfile(url, { directory: phone.directory });
          await unlockQuickly(phone.page);
        },
      };
      const next = {
        open: ['hidden', 'frozen', 'killed'],
        hidden: ['open', 'frozen', 'killed'],
        frozen: ['open', 'killed'],
        killed: ['open'],
      };
      const [preimages, paidWhile] = [[], { open: 0, hidden: 0, frozen: 0, killed: 0 }];
      await addOffer('the first');
      for (let payer = 0; payer < PAYERS; payer++) {
        const to = payer === 0 ? 'frozen' : below(2) === 0 ? pick(next[state]) : state;
        // The payer asks once, while the move is under way.
        const moving = to === state ? undefined : moves[to]();
        const [paid] = await Promise.all([
          nodePays(network.payer, pick(offers).bolt12, { amount_msat: 1000 }),
          moving,
        ]);
        preimages.push(paid.payment_preimage);
        paidWhile[(state = to)]++;
        if (state === 'open' && below(3) === 0) await addOffer(`offer ${payer}`);
        if (payer % 10 === 0) {
          const { bolt11 } = await nodeInvoice(network.payer, 1000);
          expect((await payNow(laptop, { text: bolt11 })).status).toBe('paid');
        }
      }
      await moves.open();
      state = 'open';
      const query = { direction: 'in', limit: PAYERS + 1 };
      const received = ({ payments }) => payments.map(({ preimage }) => preimage).sort();
      await expect.poll(async () => received(await laptop.activity.page(query))).toEqual(preimages.sort());
      await expect
        .poll(async () => received(await callWorker(phone.page, 'wallet.activity.page', query)))
        .toEqual(preimages);
      console.log(
        `${preimages.length} of ${PAYERS} payers paid, on ${offers.length} offers: ${JSON.stringify(paidWhile)}`,
      );
    },
  );
}

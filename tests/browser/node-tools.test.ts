import { expect, it } from 'vitest';
import {
  callWorker,
  goTo,
  PASSPHRASE,
  PASSPHRASE_KEY,
  QUICK_KEY,
  readShownCode,
  setUpWallet,
} from '../support/browser.ts';
import { heading } from '../support/browser/paying.ts';
import { expectAccessible, field, press, see, shownText } from '../support/browser/screen.ts';
import { useStage } from '../support/browser/stage.ts';
import { describeRealNodes } from '../support/real-nodes.ts';
import { until } from '../support/until.ts';

const stage = useStage();

describeRealNodes('the node tools', (network) => {
  async function phoneAt(path, key = QUICK_KEY) {
    const { page } = await stage.phone();
    await setUpWallet(page, { home: network.home, key });
    await goTo(page, path);
    return page;
  }

  const channelWith = async (peer) =>
    (await network.home.rpc('listpeerchannels', { id: peer.id })).channels.at(-1);

  async function openFromApp(page, peer) {
    await page.getByRole('link', { name: 'Open a channel' }).click();
    await field(page, 'Peer').fill(`${peer.id}@127.0.0.1:${peer.port}`);
    await field(page, 'Amount').fill('750000');
    await expectAccessible(page, 'open-channel');
    await press(page, /Open with 750,000/);
    await see(page, 'The channel is opening');
    const channel = await channelWith(peer);
    expect(await shownText(page)).toContain(channel.funding_txid);
    expect(channel.total_msat).toBe(750_000_000);
    await press(page, 'Done');
    network.mine(6);
    await until('the channel', async () => (await channelWith(peer)).state === 'CHANNELD_NORMAL');
  }

  it("shows the node's status, channels, funds, peers and a deposit address of its own", async () => {
    const page = await phoneAt('/node');
    for (const words of ['Theirs', 'Available', 'This wallet']) await see(page, words);
    const { alias, version } = await network.home.rpc('getinfo');
    const shown = await shownText(page);
    for (const words of [alias, version, 'hub Active Yours 5,000,000 sats Theirs 5,000,000 sats'])
      expect(shown).toContain(words);
    await expectAccessible(page, 'node');

    await press(page, 'Deposit');
    const address = (await readShownCode(page)).replace('BITCOIN:', '').toLowerCase();
    expect((await network.home.rpc('listaddresses', { address })).addresses).toHaveLength(1);
    await expectAccessible(page, 'deposit');
  });

  it('opens a channel, and closes it by agreement with the default timeout', async () => {
    const page = await phoneAt('/node');
    await openFromApp(page, network.payer);
    await press(page, 'Refresh');
    await press(page, /payer Active/);
    await expectAccessible(page, 'channel');
    await page.getByRole('link', { name: 'Close this channel' }).click();
    await see(page, /stays locked for \d+ blocks/);
    expect(await field(page, 'Seconds to wait for the peer').inputValue()).toBe('172800');
    await expectAccessible(page, 'close-channel');
    await press(page, 'Close the channel');
    await page.getByRole('heading', { name: /mutual/ }).waitFor();
    const channel = await channelWith(network.payer);
    expect(channel.state).toBe('CLOSINGD_COMPLETE');
    expect(await shownText(page)).toContain(channel.scratch_txid);
    await expectAccessible(page, 'channel-closed');
  });

  it('forces a close by short id when the peer stays away past the timeout', async () => {
    const peer = await network.addNode('leaver');
    await network.fund(network.home, 3_000_000);
    const page = await phoneAt('/node');
    await openFromApp(page, peer);
    await peer.rpc('stop');
    await until('the peer to leave', async () => !(await channelWith(peer)).peer_connected);
    await page.getByRole('link', { name: 'Close one by its id' }).click();
    await field(page, 'Peer id, channel id or short id').fill((await channelWith(peer)).short_channel_id);
    await field(page, 'Seconds to wait for the peer').fill('1');
    await press(page, 'Close the channel');
    await page.getByRole('heading', { name: /unilateral/ }).waitFor();
    expect(await shownText(page)).toContain((await channelWith(peer)).scratch_txid);
  });

  it("says what the wallet's own rune does not allow, and shows the rest", async () => {
    const page = await phoneAt('/');
    const { restrictions } = await callWorker(page, 'wallet.nodes.runeRequest');
    const { rune } = await network.home.rpc('createrune', { restrictions });
    await callWorker(page, 'wallet.nodes.connect', {
      ...(await callWorker(page, 'wallet.status')).home,
      rune,
    });
    await goTo(page, '/node');
    for (const words of ['does not allow “listfunds”', 'Theirs']) await see(page, words);
    await goTo(page, '/open-channel');
    await see(page, 'does not allow “fundchannel”');
    await expectAccessible(page, 'open-channel-refused');
    await goTo(page, '/rune');
    await see(page, 'the method is getinfo, help,');
    await expectAccessible(page, 'rune');
  });

  it('narrows its rune, after asking again, to one that the node holds to the new terms', async () => {
    const page = await phoneAt('/rune', PASSPHRASE_KEY);
    await page.getByLabel('Only reading').check();
    await press(page, 'Make the rune');
    await field(page, 'Passphrase').fill(PASSPHRASE);
    await page.keyboard.press('Enter');
    await press(page, 'Copy: The narrower rune');
    const rune = await page.evaluate(() => navigator.clipboard.readText());
    const check = (method) => network.home.rpc('checkrune', { rune, method, nodeid: network.hub.id });
    expect(await check('listfunds')).toEqual({ valid: true });
    for (const method of ['withdraw', 'listdatastore'])
      await expect(check(method)).rejects.toThrow(/Not permitted/);
  });

  it('completes methods in the console, keeps large numbers exact and cancels a call that waits', async () => {
    const page = await phoneAt('/console');
    const run = (line) =>
      field(page, 'Command')
        .fill(line)
        .then(() => page.keyboard.press('Enter'));
    await run('waitblockheight blockheight=99999999 timeout=3000');
    await run('invoice 9007199254740993 exact "a large one"');
    await see(page, '"payment_hash"');
    await field(page, 'Command').fill('listinvoices');
    await page.getByRole('button', { name: 'listinvoices' }).waitFor();
    await field(page, 'Command').fill('listinv');
    await expectAccessible(page, 'console');
    await press(page, 'listinvoices');
    await page.keyboard.type('label=exact\n');
    await see(page, '"amount_msat": 9007199254740993');
    await press(page, 'Cancel');
    await see(page, 'No longer waiting');
  });

  it('signs messages that the node verifies, and verifies only signers that are known', async () => {
    const page = await phoneAt('/messages');
    const message = 'Seis naranjas y un limón';
    async function sign(as) {
      await field(page, 'Message').fill(message);
      await page.getByLabel(as).check();
      await press(page, 'Sign the message');
      await page.locator('dialog code').first().waitFor();
      const signed = await page.locator('dialog code').allInnerTexts();
      await expectAccessible(page, 'signed');
      await press(page, 'Close');
      return signed;
    }
    async function verdictOn(zbase, expected = '') {
      await field(page, 'Message').fill(message);
      await field(page, 'Signature').fill(zbase);
      await field(page, "Signer's id, if you know it").fill(expected);
      await press(page, 'Check the signature');
      const verdict = await page.locator('dialog h2').innerText();
      expect(/[\da-f]{66}/.test(await shownText(page))).toBe(verdict === 'Verified');
      await press(page, 'Close');
      return verdict;
    }
    await heading(page, 'Messages');
    await expectAccessible(page, 'sign');
    const [byWallet, pubkey] = await sign('This wallet');
    expect((await network.home.rpc('checkmessage', { message, zbase: byWallet, pubkey })).verified).toBe(
      true,
    );
    const [byNode] = await sign('My node');
    expect(byNode).toBe((await network.home.rpc('signmessage', { message })).zbase);

    await page.getByText('Check', { exact: true }).click();
    expect(await verdictOn((await network.hub.rpc('signmessage', { message })).zbase)).toBe('Verified');
    expect(await verdictOn(byWallet)).toBe('Unknown signer');
    expect(await verdictOn(byWallet, pubkey)).toBe('Verified');
    expect(await verdictOn(byWallet, network.hub.id)).toBe('Not signed by this id');
    await expectAccessible(page, 'check');
  });
});

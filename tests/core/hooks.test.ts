import { expect, it } from 'vitest';
import { HOOK_DEADLINE, HookChain } from '../../src/core/hooks.ts';
import { thrownBy } from '../support/failures.ts';
import { manualClock } from '../support/manual-clock.ts';
import { offlineWallet } from '../support/wallets.ts';

function chainOf(hooks, clock = manualClock()) {
  const chain = new HookChain(clock, (name) => `refused by ${name}`);
  for (const hook of hooks) chain.register({ run: () => undefined, ...hook });
  return chain;
}

it('orders hooks by `before` and `after`, else as registered, and ignores unknown names', () => {
  const chain = chainOf([
    { name: 'a', after: ['c', 'nobody'] },
    { name: 'b' },
    { name: 'c' },
    { name: 'd', before: ['c', 'nobody'] },
  ]);
  expect(chain.names()).toEqual(['d', 'c', 'a', 'b']);
});

it('refuses a cycle at registration, names its members, and stays as it was', () => {
  const chain = chainOf([{ name: 'apart' }, { name: 'a', before: ['b'] }, { name: 'b', before: ['c'] }]);
  const { code, details } = thrownBy(() => chain.register({ name: 'c', before: ['a'] }));
  expect([code, details.members.toSorted()]).toEqual(['HookCycle', ['a', 'b', 'c']]);
  expect(thrownBy(() => chain.register({ name: 'a' })).code).toBe('DuplicateHook');
  expect(chain.names()).toEqual(['apart', 'a', 'b']);
});

it('stops at the first hook that decides, and no longer runs one that was removed', async () => {
  const chain = chainOf([{ name: 'passes' }, { name: 'last', run: () => 'last' }]);
  const remove = chain.register({ name: 'first', before: ['last'], run: async () => 'first' });
  expect(await chain.decide()).toBe('first');
  remove();
  expect(await chain.decide()).toBe('last');
});

it('takes a hook that throws or hangs for a refusal', async () => {
  const clock = manualClock();
  expect(await chainOf([{ name: 'throws', run: () => JSON.parse('{') }]).decide()).toBe('refused by throws');
  const decision = chainOf([{ name: 'hangs', run: () => new Promise(() => undefined) }], clock).decide();
  await clock.advance(HOOK_DEADLINE);
  expect(await decision).toBe('refused by hangs');
});

it('has the built-in policies as hooks', async () => {
  const { hooks } = await offlineWallet();
  expect([hooks.invoice_request.names(), hooks.before_pay.names()]).toEqual([
    ['revocation', 'rate_limit', 'pause'],
    ['spending_limit'],
  ]);
});

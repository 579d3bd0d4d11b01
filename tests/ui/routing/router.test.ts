import { expect, test } from 'vitest';
import { parseRoute, pathTo } from '../../../src/ui/routing/router.ts';

test('an empty hash is the home screen', () => {
  for (const hash of ['', '#', '#/']) expect(parseRoute(hash)).toEqual({ name: 'home', args: [] });
});

test('arguments come back as they went in', () => {
  const args = ['bitcoin:?lno=a/b#c', '100%', '₿ana@example.com'];
  expect(parseRoute(`#${pathTo('open', ...args)}`)).toEqual({ name: 'open', args });
});

test('a broken escape is kept as text', () => {
  expect(parseRoute('#/open/%E0%A4%A').args).toEqual(['%E0%A4%A']);
});

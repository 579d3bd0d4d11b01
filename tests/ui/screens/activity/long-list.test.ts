import { expect, test } from 'vitest';
import { wantedAt, withHead, withStretch } from '../../../../src/ui/screens/activity/long-list.ts';

function listOf(count) {
  const ids = Array.from({ length: count }, (_, i) => `row ${i}`);
  const read = (after) => {
    const from = ids.indexOf(after) + 1;
    return {
      rows: ids.slice(from, from + 200).map((id) => ({ id })),
      next: ids[from + 200] && ids[from + 199],
    };
  };
  let stretches = withHead([], read());
  return {
    ids,
    refresh: () => void (stretches = withHead(stretches, read())),
    held: () => stretches.flatMap(({ rows = [] }) => rows.map(({ id }) => id)),
    lookAt(index) {
      for (let at; (at = wantedAt(stretches, index)) !== undefined;) {
        stretches = withStretch(stretches, at, read(stretches[at - 1].next), index);
      }
      return stretches.flatMap(({ rows, length }) => rows ?? Array.from({ length }))[index]?.id;
    },
  };
}

test('a long list shows the right row on the way down and back, and never holds more than 1,200', () => {
  const list = listOf(10_000);
  const down = Array.from({ length: 100 }, (_, i) => i * 101);
  for (const index of [...down, ...down.toReversed(), 7777]) {
    expect(list.lookAt(index)).toBe(`row ${index}`);
    expect(list.held().length).toBeLessThanOrEqual(1200);
  }
});

test('rows that come in at the top or among those let go take their places, and none shows twice', () => {
  const list = listOf(3000);
  list.lookAt(2900);
  list.ids.splice(700, 0, 'late');
  list.ids.unshift('new', ...list.ids.splice(2800, 1));
  list.refresh();
  expect(new Set(list.held()).size).toBe(list.held().length);
  for (const index of [0, 1, 702, 703, 1500, 3001]) expect(list.lookAt(index)).toBe(list.ids[index]);
});

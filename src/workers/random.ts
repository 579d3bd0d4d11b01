import type { Random } from '../core/platform.ts';

const MOST_AT_ONCE = 65_536;

export const random: Random = (length) => {
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; at += MOST_AT_ONCE)
    crypto.getRandomValues(bytes.subarray(at, at + MOST_AT_ONCE));
  return bytes;
};

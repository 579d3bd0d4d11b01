// Words that people put around what they paste. Many could pass for a part of it: seed words, and
// words and numbers in bech32's alphabet.
import fc from 'fast-check';

export const SEED = Number(process.env.PASTE_SEED ?? 17);
export const RUNS = Number(process.env.PASTE_RUNS ?? 400);

const WORDS =
  `to pay me at send cash here thanks Thanks cheers mate see ya OK com uk m a I 5 21 500 sats 2nd 12:30
  keep this safe seed word list please phrase secret paper Hello gracias été 🙂 (new) don't e.g. - #1`.split(
    /\s+/,
  );

export const chatter = fc
  .array(fc.tuple(fc.constantFrom(...WORDS), fc.constantFrom(' ', ' ', ' ', '\n', ', ', '. ')), {
    maxLength: 6,
  })
  .map((pairs) => pairs.flat().slice(0, -1).join(''));

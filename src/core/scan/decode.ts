// One entry for whatever a person scans, pastes or taps. It does no I/O and needs no clock.
import { find } from './find.ts';
import { readIdentified } from './read.ts';
import type { Scanned } from './scanned.ts';

export { ScanError, type ScanErrorCode } from './errors.ts';
export type * from './scanned.ts';

/**
 * Takes text, the bytes of a text file, or a card's record. Signatures are checked. Throws only `ScanError`.
 * Where the text can be read in several ways, the error's `details.choices` has them.
 */
export function decode(input: string | Uint8Array): Scanned {
  return readIdentified(find(input));
}

// A target has `seeds`, which it must accept, and `run(bytes)`, which returns for an input that its
// parser accepts, throws a typed error for one that it refuses, and throws anything else for a fault.
import { TenderError } from '../../../src/core/errors.ts';
import { backup } from './backup.ts';
import { cardMessage, chip, tap, withdrawal } from './cards.ts';
import { dns, lnurl } from './names.ts';
import { commando, noise, onion } from './link.ts';
import { bolt11, bolt12, card, connection, rune, text, tlv, uri } from './strings.ts';

export const TARGETS = {
  tlv,
  bolt11,
  bolt12,
  text,
  uri,
  card,
  rune,
  connection,
  onion,
  noise,
  commando,
  dns,
  lnurl,
  backup,
  tap,
  cardMessage,
  chip,
  withdrawal,
};

/** Throws for a fault. */
export async function accepts(target, input) {
  try {
    await target.run(input);
    return true;
  } catch (error) {
    if (error instanceof TenderError) return false;
    throw error;
  }
}

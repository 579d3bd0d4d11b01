import type { Ledger } from '../activity/context.ts';
import type { OfferBook } from '../offers/context.ts';
import type { Payer } from '../paying/context.ts';

/** For use cases that ask others for money. They look names up as a payer does, and spend nothing. */
export interface Shop extends OfferBook, Ledger, Pick<Payer, 'web' | 'names'> {}

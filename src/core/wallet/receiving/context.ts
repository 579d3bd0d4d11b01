import type { RequestChain } from '../../answer/policies.ts';
import type { Dial } from '../../platform.ts';
import type { OfferBook } from '../offers/context.ts';

/** For use cases that answer payers. */
export interface Payee extends OfferBook {
  readonly onRequest: RequestChain;
  /** For the links to introduction nodes. */
  readonly dial: Dial;
}

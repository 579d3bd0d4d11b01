import type { Signer } from '../../keys/signer.ts';
import type { Random } from '../../platform.ts';
import type { Stored } from '../storage/watch.ts';
import type { Home } from './home.ts';

/** For use cases that act as this wallet on its home node. */
export interface AtHome extends Stored {
  readonly signer: Signer;
  readonly home: Home;
  readonly random: Random;
  /** Marks this wallet's invoices and backup on a node, without naming its key. */
  readonly tag: string;
}

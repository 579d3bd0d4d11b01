import type { Ledger } from '../activity/context.ts';
import type { Payer } from '../paying/context.ts';

/** It reads the node's history first, since another device may have paid a period. */
export interface Subscriber extends Payer, Ledger {}

import type { Payer } from '../paying/context.ts';

export type Subscriber = Payer;

import type { Random } from '../../platform.ts';
import type { AtHome } from '../home/context.ts';

export interface OfferBook extends AtHome {
  readonly random: Random;
}

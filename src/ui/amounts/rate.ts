import { create } from 'zustand';
import type { Failure } from '../../core/errors.ts';
import type { Rate } from './units.ts';

/** The last rate that the node gave for the person's currency, or why there is none. Neither until they pick a currency. */
export const useRate = create<{ rate?: Rate; failure?: Failure }>(() => ({}));

import { create } from 'zustand';
import type { Rate } from './units.ts';

/** The last rate that the node gave for the person's currency. None until they pick a currency. */
export const useRate = create<{ rate?: Rate }>(() => ({}));

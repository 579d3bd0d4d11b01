import { bytesToHex } from '@noble/hashes/utils.js';
import type { Platform } from './platform.ts';

export function newId({ random }: Pick<Platform, 'random'>): string {
  return bytesToHex(random(16));
}

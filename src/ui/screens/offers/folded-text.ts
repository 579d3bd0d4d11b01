import { defineText } from '../../text/catalogue.ts';

export const text = defineText('offers-folded', { revoked: (count: number) => `Revoked (${count})` });

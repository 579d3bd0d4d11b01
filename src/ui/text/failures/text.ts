import { defineText } from '../catalogue.ts';

export const text = defineText(
  { Unexpected: 'That did not work.' },
  // Model-translated.
  { Unexpected: 'No ha funcionado.' },
);

import type { PluginPart } from './part.ts';

/** What every plugin runs besides answering offers, whoever hosts it. A part is made anew for each run. */
export const STANDARD_PARTS: readonly (() => PluginPart)[] = [];

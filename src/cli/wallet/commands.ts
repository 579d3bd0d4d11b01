import type { CommandTable } from '../command.ts';

export const WALLET_COMMANDS: CommandTable = {};

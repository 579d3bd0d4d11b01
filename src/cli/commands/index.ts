import type { CommandTable } from '../command.ts';
import { WALLET_COMMANDS } from '../wallet/commands.ts';

export const COMMANDS: CommandTable = {
  ...WALLET_COMMANDS,
};

import { checkMnemonic, createMnemonic } from '../core/keys/mnemonic.ts';
import type { ToolsApi } from './api.ts';
import { random } from './random.ts';

export const tools: ToolsApi = {
  newMnemonic: async () => createMnemonic(random),
  checkMnemonic: async (text) => checkMnemonic(text),
};

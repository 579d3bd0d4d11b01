// The plugin's file in memory, so that no step waits for a disk and every run of a seed is the same.
const files = new Map();

export const readState = async (path) => files.get(path) ?? { wallets: new Map(), ends: [] };
export const writeState = async (path, state) => void files.set(path, state);
export const forgetPluginFiles = () => files.clear();

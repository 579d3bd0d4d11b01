// Which methods a node has, by asking it. Versions are not compared: plugins can be left out or added.
import { hasCode } from '../errors.ts';
import type { NodeRpc } from './rpc.ts';

export class KnownMethods {
  readonly #rpc: NodeRpc;
  #names: readonly string[] | undefined;

  constructor(rpc: NodeRpc) {
    this.#rpc = rpc;
  }

  async list(): Promise<readonly string[]> {
    const { help } = await this.#rpc.call('help', {});
    return (this.#names = help.map(({ command }) => command.split(' ')[0]!).sort());
  }

  /** With a rune that does not allow `help`, the newer method is assumed. */
  async has(method: string): Promise<boolean> {
    try {
      return (this.#names ?? (await this.list())).includes(method);
    } catch (error) {
      if (hasCode(error, 'RuneRefused')) return true;
      throw error;
    }
  }

  /** For a new connection: the node may have been upgraded meanwhile. */
  forget(): void {
    this.#names = undefined;
  }
}

/** For callers that choose between a newer method and an older one. */
export interface HomeRpc extends NodeRpc {
  readonly methods: KnownMethods;
}

export function homeRpc(rpc: NodeRpc): HomeRpc {
  return { ...rpc, methods: new KnownMethods(rpc) };
}

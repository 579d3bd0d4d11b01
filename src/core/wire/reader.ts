import { WireError } from './errors.ts';

/** A cursor over bytes. What it returns are views, not copies. */
export class Reader {
  readonly #bytes: Uint8Array;
  #offset = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get offset(): number {
    return this.#offset;
  }

  get remaining(): number {
    return this.#bytes.length - this.#offset;
  }

  peek(): number {
    this.#need(1);
    return this.#bytes[this.#offset]!;
  }

  byte(): number {
    this.#need(1);
    return this.#bytes[this.#offset++]!;
  }

  take(length: number): Uint8Array {
    this.#need(length);
    return this.#bytes.subarray(this.#offset, (this.#offset += length));
  }

  #need(length: number): void {
    if (length > this.remaining) throw new WireError('Truncated', 'The data ends too early.');
  }
}

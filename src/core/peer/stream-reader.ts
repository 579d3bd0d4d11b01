import type { ByteStream } from '../platform.ts';
import { LinkError } from './errors.ts';

/** Reads exact lengths from a stream whose chunks end anywhere. One read at a time. */
export class StreamReader {
  #chunks: Uint8Array[] = [];
  #first = 0;
  #buffered = 0;
  #ended: LinkError | undefined;
  #wake: (() => void) | undefined;
  /** How many bytes have arrived so far. */
  received = 0;

  constructor(stream: ByteStream) {
    stream.listen(
      (chunk) => {
        // A copy: a serial port's driver may use its buffer again.
        this.#chunks.push(new Uint8Array(chunk));
        this.received += chunk.length;
        this.#buffered += chunk.length;
        this.#wake?.();
      },
      (cause) => this.end(new LinkError('LinkLost', 'The connection to the node closed.', { cause })),
    );
  }

  /** Fails the read that waits, and each later one that the buffer cannot fill. */
  end(reason: LinkError): void {
    this.#ended ??= reason;
    this.#wake?.();
  }

  async read(length: number): Promise<Uint8Array> {
    while (this.#buffered < length) {
      if (this.#ended) throw this.#ended;
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    return this.#take(length);
  }

  #take(length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    for (let at = 0; at < length;) {
      const chunk = this.#chunks[this.#first]!;
      const part = chunk.subarray(0, length - at);
      bytes.set(part, at);
      at += part.length;
      if (part.length === chunk.length) this.#first++;
      else this.#chunks[this.#first] = chunk.subarray(part.length);
    }
    // Dropping used chunks only now and then keeps a stream of single bytes linear.
    if (this.#first * 2 >= this.#chunks.length)
      [this.#chunks, this.#first] = [this.#chunks.slice(this.#first), 0];
    this.#buffered -= length;
    return bytes;
  }
}

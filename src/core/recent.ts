/** A map that forgets what it has used least recently, so that strangers cannot make it grow. */
export class Recent<Value> {
  readonly #entries = new Map<string, Value>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** The value under `key`, which `make` gives the first time. */
  obtain(key: string, make: () => Value): Value {
    const value = this.#entries.has(key) ? this.#entries.get(key)! : make();
    this.#entries.delete(key);
    this.#entries.set(key, value);
    if (this.#entries.size > this.#capacity) this.#entries.delete(this.#entries.keys().next().value!);
    return value;
  }

  /** Removes the value under `key`, and gives it. */
  take(key: string): Value | undefined {
    const value = this.#entries.get(key);
    this.forget(key);
    return value;
  }

  forget(key: string): void {
    this.#entries.delete(key);
  }
}

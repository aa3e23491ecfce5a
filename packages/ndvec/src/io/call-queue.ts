/** The caller gets a promise of its own, so that a failure which nobody awaits is still reported as unhandled. */
const identity = <T>(value: T): T => value;

/** Makes the calls on one open file take effect in the order made, awaited or not. A failed call stops no other. */
export class CallQueue {
  #lastExclusive: Promise<void> = Promise.resolve();
  #all: Promise<void> = Promise.resolve();
  #pending = 0;
  readonly #end = (): void => {
    this.#pending--;
  };

  /** Whether every call has ended. */
  get idle(): boolean {
    return this.#pending === 0;
  }

  /** Runs after all earlier calls, and alone. For writes. */
  exclusive<T>(call: () => T | Promise<T>): Promise<T> {
    const run = this.#all.then(call);
    this.#lastExclusive = this.#all = this.#count(run);
    return run.then(identity);
  }

  /** Runs after the earlier exclusive calls, beside other shared ones. For reads. */
  shared<T>(call: () => T | Promise<T>): Promise<T> {
    const run = this.#lastExclusive.then(call);
    const ended = this.#count(run);
    this.#all = this.#pending === 1 ? ended : this.#all.then(() => ended);
    return run.then(identity);
  }

  #count(run: Promise<unknown>): Promise<void> {
    this.#pending++;
    return run.then(this.#end, this.#end);
  }
}

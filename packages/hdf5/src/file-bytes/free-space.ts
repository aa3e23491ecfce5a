/** Stretches looked at for one request, so that many small ones do not slow every write. */
const SEARCHED = 256;

/** Stretches of the file that held data and can be used again. */
export class FreeSpace {
  readonly #sizeAt = new Map<number, number>();
  readonly #startOf = new Map<number, number>();

  #remove(start: number | undefined): number {
    const size = start === undefined ? undefined : this.#sizeAt.get(start);
    if (start === undefined || size === undefined) return 0;
    this.#sizeAt.delete(start);
    this.#startOf.delete(start + size);
    return size;
  }

  add(address: number, size: number): void {
    const start = address - this.#remove(this.#startOf.get(address));
    const end = address + size + this.#remove(address + size);
    if (end === start) return;
    this.#sizeAt.set(start, end - start);
    this.#startOf.set(end, start);
  }

  take(wanted: number): number | undefined {
    let left = Math.min(SEARCHED, this.#sizeAt.size);
    for (const [start, size] of this.#sizeAt) {
      // One that is too small goes to the back of the line.
      const taken = size >= wanted ? wanted : 0;
      this.#remove(start);
      this.add(start + taken, size - taken);
      if (taken > 0) return start;
      if (--left === 0) break;
    }
    return undefined;
  }
}

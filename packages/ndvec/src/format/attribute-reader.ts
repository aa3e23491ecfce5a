import type { NdVec } from "../vec.ts";

/** Reads those attributes of an item that have a meaning, and remembers which they were. */
export abstract class AttributeReader {
  /** The names of the attributes that were found to fit, for `appliedAttributes`. */
  readonly applied: string[] = [];

  abstract has(name: string): boolean;

  /** An attribute that is an array and can be read. It does not count as applied. */
  abstract peek(name: string): NdVec | undefined;

  /** The same for an attribute of one string. */
  peekText(name: string): string | undefined {
    const values = this.peek(name);
    return values?.is("string") && values.size === 1 ? values.at(0) : undefined;
  }

  /** Counts as applied those of some attributes that are there. */
  apply(...names: string[]): void {
    this.applied.push(...names.filter((name) => this.has(name)));
  }

  /** What `parse` makes of an attribute. One that is missing, unreadable or not accepted is left as it is. */
  take<T>(name: string, parse: (values: NdVec) => T | undefined): T | undefined {
    const values = this.peek(name);
    const result = values && parse(values);
    if (result !== undefined) this.apply(name);
    return result;
  }

  /** An attribute of strings, as many as `count` if that is given. */
  texts(name: string, count?: number): string[] | undefined {
    return this.take(name, (values) =>
      values.is("string") && values.size === (count ?? values.size) ? [...values] : undefined,
    );
  }

  /** An attribute of real numbers that `fits` accepts. */
  numbers(name: string, fits: (numbers: number[]) => boolean): number[] | undefined {
    return this.take(name, (values) => {
      const numbers = /^(u?int|float)/.test(values.dtype) ? [...values.astype("float64")] : undefined;
      return numbers && fits(numbers) ? numbers : undefined;
    });
  }
}

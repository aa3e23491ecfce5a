import { NdError, type NdVec } from "ndvec";
import type { Hdf5File } from "../file.ts";

/** Reads those attributes of an object that have a meaning, and remembers which they were. */
export class AttributeView {
  /** The names of the attributes that were found to fit. */
  readonly applied: string[] = [];
  readonly #file: Hdf5File;
  readonly #path: string;
  readonly #names: Set<string>;

  constructor(file: Hdf5File, path: string) {
    this.#file = file;
    this.#path = path;
    this.#names = new Set(file.listAttributes(path));
  }

  /** What `parse` makes of an attribute. One that is missing, unreadable or not accepted is left as it is. */
  take<T>(name: string, parse: (values: NdVec) => T | undefined): T | undefined {
    if (!this.#names.has(name)) return undefined;
    try {
      const result = parse(this.#file.getAttributeVec(this.#path, name));
      if (result !== undefined) this.applied.push(name);
      return result;
    } catch (error) {
      if (error instanceof NdError && error.code === "unsupported") return undefined;
      throw error;
    }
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

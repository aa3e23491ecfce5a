// A header of fields at fixed places, as NIfTI and MRC have.
import { viewOf } from "ndvec/io";
import { decodeText } from "../image/bytes.ts";

const WIDTHS = { Uint8: 1, Int16: 2, Int32: 4, BigInt64: 8, Float32: 4, Float64: 8 };

/** Where a field is, its type, and the count of its elements. Text is a list of `Uint8`. */
export type Field = readonly [offset: number, type: keyof typeof WIDTHS, count?: number];

/** The shortest decimal that stands for a single-precision number, which is what its author typed. */
export function shortestDecimal(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === Math.fround(value)) return candidate;
  }
  return value;
}

/** Text up to its first NUL. */
export function textOfBytes(bytes: Uint8Array): string {
  return decodeText(bytes.slice(0, bytes.includes(0) ? bytes.indexOf(0) : undefined));
}

export class BinaryHeader<Name extends string> {
  readonly bytes: Uint8Array;
  readonly littleEndian: boolean;
  readonly #fields: Record<Name, Field>;
  readonly #view: DataView;

  constructor(fields: Record<Name, Field>, bytes: Uint8Array, littleEndian = true) {
    this.bytes = bytes;
    this.littleEndian = littleEndian;
    this.#fields = fields;
    this.#view = viewOf(bytes);
  }

  list(name: Name): number[] {
    const [offset, type, count = 1] = this.#fields[name];
    return Array.from({ length: count }, (_, i) =>
      Number(this.#view[`get${type}`](offset + i * WIDTHS[type], this.littleEndian)),
    );
  }

  get(name: Name): number {
    return this.list(name)[0];
  }

  /** As `list`, but 0.3 in single precision reads as 0.3, and not as 0.30000001192092896. */
  decimals(name: Name): number[] {
    return this.#fields[name][1] === "Float32" ? this.list(name).map(shortestDecimal) : this.list(name);
  }

  /** The memory of a field of bytes. */
  part(name: Name): Uint8Array {
    const [offset, , count = 1] = this.#fields[name];
    return this.bytes.subarray(offset, offset + count);
  }

  text(name: Name): string {
    return textOfBytes(this.part(name));
  }

  /** Sets the fields whose value is defined. Text that is too long is cut after a whole character. */
  set(values: Partial<Record<Name, number | readonly number[] | string | undefined>>): void {
    for (const name of Object.keys(values) as Name[]) {
      const value = values[name];
      const [offset, type, count = 1] = this.#fields[name];
      if (typeof value === "string") new TextEncoder().encodeInto(value, this.part(name));
      else {
        for (const [i, number] of ([value ?? []].flat() as number[]).slice(0, count).entries()) {
          const at = offset + i * WIDTHS[type];
          if (type !== "BigInt64") this.#view[`set${type}`](at, number, this.littleEndian);
          else this.#view.setBigInt64(at, BigInt(Number.isInteger(number) ? number : 0), this.littleEndian);
        }
      }
    }
  }
}

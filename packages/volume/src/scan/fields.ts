// The header fields that only one format understands, as attributes named for that format.
import { fromData, isVec, type NdVec, vec } from "ndvec";
import type { Attributes } from "ndvec/format";

export type FieldValue = number | string | number[] | number[][] | string[] | Uint8Array | undefined;

function asVec(value: NonNullable<FieldValue>): NdVec {
  if (value instanceof Uint8Array) return fromData(value, [value.length]);
  const isCode = typeof value === "number" && value === (value | 0);
  return isCode ? vec(value, "int32") : vec(value as number);
}

/** Attributes for the values that are defined, each named `prefix` and its key. */
export function attributesOf(prefix: string, values: Record<string, FieldValue>): Attributes {
  return new Map(
    Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : [[prefix + key, asVec(value)]])),
  );
}

/** A value, unless it is the one that a writer would choose without being told. */
export function unlessDefault<T extends FieldValue>(usual: FieldValue, value: T): T | undefined {
  return String(value) === String(usual) ? undefined : value;
}

export function isReal(values: NdVec): boolean {
  return /^(u?int|float)/.test(values.dtype);
}

/**
 * The attributes of one format, by their names without the prefix. Anyone can have edited them, so one of another type
 * or size than is asked for counts as absent.
 */
export class OwnFields {
  readonly #prefix: string;
  readonly #attributes: Attributes;
  readonly #used = new Set<string>();

  constructor(prefix: string, attributes: Attributes) {
    this.#prefix = prefix;
    this.#attributes = attributes;
  }

  #take(key: string, fits: (values: NdVec) => boolean): NdVec | undefined {
    const values = this.#attributes.get(this.#prefix + key);
    if (!isVec(values) || !fits(values)) return undefined;
    this.#used.add(this.#prefix + key);
    return values;
  }

  numbers(key: string, count?: number): number[] | undefined {
    const values = this.#take(key, (each) => isReal(each) && each.size === (count ?? each.size));
    return values && [...values.astype("float64")];
  }

  number(key: string): number | undefined {
    return this.numbers(key, 1)?.[0];
  }

  texts(key: string, count?: number): string[] | undefined {
    const values = this.#take(key, (each) => each.dtype === "string" && each.size === (count ?? each.size));
    return values && ([...values] as string[]);
  }

  text(key: string): string | undefined {
    return this.texts(key, 1)?.[0];
  }

  bytes(key: string, count?: number): Uint8Array | undefined {
    const values = this.#take(key, (each) => each.dtype === "uint8" && each.size === (count ?? each.size));
    return values?.elements() as Uint8Array | undefined;
  }

  /** The full names of those that nobody has asked for. */
  unused(): string[] {
    return [...this.#attributes.keys()].filter((name) => name.startsWith(this.#prefix) && !this.#used.has(name));
  }

  /** All attributes, with some of these replaced, or removed if the new value is undefined. */
  with(changes: Record<string, FieldValue>): Attributes {
    const attributes = new Map([...this.#attributes, ...attributesOf(this.#prefix, changes)]);
    for (const [key, value] of Object.entries(changes)) if (value === undefined) attributes.delete(this.#prefix + key);
    return attributes;
  }
}

import { isVec, NdError, type NdVec } from "ndvec";
import { AttributeReader } from "ndvec/format";
import { attributeNames, readAnyAttribute } from "./attributes.ts";
import type { Place } from "./place.ts";
import type { Tree } from "./tree.ts";

export function isUnsupported(error: unknown): error is NdError {
  return error instanceof NdError && error.code === "unsupported";
}

/** Gives access to the attributes of an HDF5 object, reading each when it is asked for. */
export class AttributeView extends AttributeReader {
  readonly place: Place;
  readonly #tree: Tree;
  readonly #names: Set<string>;

  constructor(tree: Tree, place: Place) {
    super();
    this.place = place;
    this.#tree = tree;
    this.#names = attributeNames(tree, place);
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  peek(name: string): NdVec | undefined {
    try {
      const values = this.has(name) ? readAnyAttribute(this.#tree, this.place, name) : undefined;
      return isVec(values) ? values : undefined;
    } catch (error) {
      if (isUnsupported(error)) return undefined;
      throw error;
    }
  }
}

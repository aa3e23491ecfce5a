import type { ArrayReader, ArrayWriter, ProgressOptions } from "./contract.ts";

/** Fills a writer without slabs. It gives false if it could not, and then the slabs write everything. */
export type Shortcut = (reader: ArrayReader, options: ProgressOptions) => Promise<boolean>;

/** They are kept apart from the writers, so that a wrapper made with `{ ...writer }` is not passed by. */
export const shortcuts: WeakMap<ArrayWriter, Shortcut> = new WeakMap();

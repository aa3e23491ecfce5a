// Section IV.A.2.l: the filter pipeline message.
import type { Cursor } from "./cursor.ts";
import { malformed } from "./image.ts";
import { decodeText } from "./text.ts";

/** The IDs of the filters that are built into the HDF5 library. */
export const FILTER = { gzip: 1, shuffle: 2, fletcher32: 3, szip: 4, nbit: 5, scaleoffset: 6 } as const;

export interface Filter {
  id: number;
  /** The name that the file gives the filter, if any. */
  name?: string;
  values: number[];
}

/** Adapts a pipeline to elements of another size, which the shuffle filter takes as its parameter. */
export function withElementSize(filters: Filter[], size: number): Filter[] {
  return filters.map((filter) => (filter.id === FILTER.shuffle ? { ...filter, values: [size] } : filter));
}

export function parseFilters(cursor: Cursor): Filter[] {
  const version = cursor.version(1, 2);
  const length = cursor.uint(1);
  if (length > 32) throw malformed(`the dataset has ${length} filters`);
  cursor.skip(version === 1 ? 6 : 0);
  return Array.from({ length }, () => {
    const id = cursor.uint(2);
    const nameLength = version === 1 || id >= 256 ? cursor.uint(2) : 0;
    const count = cursor.skip(2).uint(2);
    const [name] = decodeText(cursor.take(nameLength)).split("\0");
    const values = cursor.list(count, 4);
    cursor.skip(version === 1 ? 4 * (count % 2) : 0);
    return { id, name, values };
  });
}

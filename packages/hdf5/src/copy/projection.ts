// Selects some members of a one-dimensional compound dataset, keeping the stored bytes and type of each.
import { zeros } from "ndvec";
import { cellsFrom, cellsOf, storedBytes } from "../layouts/contract.ts";
import type { Datatype } from "../structures/datatype.ts";
import { withElementSize } from "../structures/filter-pipeline.ts";
import type { StoredElements } from "./stored-elements.ts";

/** Whole rows are read in slabs of about this size. */
const SLAB_BYTES = 2 ** 22;

/** A compound type that has some members of another, without padding. */
export interface Projection {
  type: Datatype;
  /** Converts elements of the original type to the new one. */
  pack(elements: Uint8Array): Uint8Array;
}

export function projectionOf(whole: Datatype, indices: readonly number[]): Projection {
  const taken = whole.kind === "compound" ? indices.map((index) => whole.members[index]) : [];
  let size = 0;
  const members = taken.map((member) => {
    size += member.type.size;
    return { ...member, offset: size - member.type.size };
  });
  const pack = (elements: Uint8Array): Uint8Array => {
    const count = elements.length / whole.size;
    const packed = new Uint8Array(count * size);
    for (const [i, { offset, type }] of members.entries()) {
      const from = taken[i].offset;
      for (let row = 0; row < count; row++) {
        for (let at = 0; at < type.size; at++)
          packed[row * size + offset + at] = elements[row * whole.size + from + at];
      }
    }
    return packed;
  };
  return { type: { kind: "compound", size, members }, pack };
}

export function projectElements(whole: StoredElements, { type, pack }: Projection): StoredElements {
  const { place, header } = whole;
  const cells = cellsOf(type);
  const filters = withElementSize(header.filters, type.size);
  const slabRows = Math.ceil(SLAB_BYTES / header.type.size);
  return {
    place,
    header: { ...header, type, filters, fill: header.fill && pack(header.fill) },
    cells,
    async read([first], into, signal) {
      for (let row = 0; row < into.shape[0]; row += slabRows) {
        const count = Math.min(slabRows, into.shape[0] - row);
        const slab = zeros([count, ...whole.cells.tail], whole.cells.dtype);
        await whole.read([first + row], slab, signal);
        into.slice([row, row + count]).assign(cellsFrom(cells, [count], pack(storedBytes(whole.cells, slab))));
      }
    },
  };
}

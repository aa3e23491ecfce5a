// Section IV.A.2: the messages of a new dataset, in the versions that HDF5 1.8 reads.
import { NdError, shapeSize } from "ndvec";
import { Builder } from "./builder.ts";
import type { DatasetHeader } from "./dataset-header.ts";
import { encodeDatatype } from "./datatype-encode.ts";
import type { Filter } from "./filter-pipeline.ts";
import { type NewMessage, saveBlock } from "./header-edit.ts";
import { type EditableImage, unsupported } from "./image.ts";
import { findMessage, MAX_MESSAGE_SIZE, MESSAGE, readHeader } from "./object-header.ts";

/** The description of a new dataset, for which nothing is stored yet. */
export type DatasetPlan = Pick<DatasetHeader, "shape" | "type" | "filters" | "fill"> & {
  chunks?: number[];
  maxShape?: number[];
};

/** The flag of a message that never changes. */
export const CONSTANT = 0x01;
const OPTIONAL_FILTER = 0x01;
const FILL = { late: 2, incremental: 3, ifSet: 2 << 2, defined: 0x20 };

export function encodeDataspace({ shape, maxShape }: Pick<DatasetPlan, "shape" | "maxShape">): Uint8Array {
  const out = new Builder().add([2, shape.length, maxShape ? 1 : 0, Number(shape.length > 0)]).list(shape, 8);
  for (const extent of maxShape ?? []) out.address(extent === Infinity ? undefined : extent);
  return out.bytes();
}

function fillValue({ fill, chunks }: DatasetPlan): Builder {
  const out = new Builder().add([3, (chunks ? FILL.incremental : FILL.late) | FILL.ifSet | (fill ? FILL.defined : 0)]);
  return fill ? out.uint(fill.length, 4).add(fill) : out;
}

/**
 * Encodes a layout message. `address` is that of the data, or of the version 1 B-tree of chunks, if it is allocated.
 */
export function encodeLayout(
  { shape, type, chunks }: Pick<DatasetPlan, "shape" | "type" | "chunks">,
  address?: number,
): Uint8Array {
  const out = new Builder().add(chunks ? [3, 2, chunks.length + 1] : [3, 1]).address(address);
  return (chunks ? out.list([...chunks, type.size], 4) : out.uint(shapeSize(shape) * type.size, 8)).bytes();
}

export function encodeFilters(filters: Filter[]): Uint8Array {
  const out = new Builder().add([2, filters.length]);
  for (const { id, values } of filters) out.list([id, OPTIONAL_FILTER, values.length], 2).list(values, 4);
  return out.bytes();
}

export function datasetMessages(plan: DatasetPlan): NewMessage[] {
  const type = encodeDatatype(plan.type);
  if (type.length > MAX_MESSAGE_SIZE) {
    throw new NdError("limit", `the names and types of the columns take ${type.length} bytes, and HDF5 allows 64 KiB`);
  }
  const messages: NewMessage[] = [
    { type: MESSAGE.dataspace, flags: 0, body: encodeDataspace(plan) },
    { type: MESSAGE.datatype, flags: CONSTANT, body: type },
    { type: MESSAGE.fill, flags: CONSTANT, body: fillValue(plan).bytes() },
    { type: MESSAGE.layout, flags: 0, body: encodeLayout(plan) },
  ];
  if (plan.filters.length === 0) return messages;
  return [...messages, { type: MESSAGE.filters, flags: CONSTANT, body: encodeFilters(plan.filters) }];
}

/** Overwrites a part of the layout message of the dataset at `address`. */
export function editLayout(image: EditableImage, address: number, at: number, bytes: Uint8Array): void {
  const header = readHeader(image, address);
  const message = findMessage(header, MESSAGE.layout);
  if (!message || message.flags & ~CONSTANT) throw unsupported("changing a shared layout");
  message.body.set(bytes, at);
  saveBlock(image, header, message.block);
}

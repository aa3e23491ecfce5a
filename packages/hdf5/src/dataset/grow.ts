// Resizes a dataset, and appends to it. Every check is made before the shape changes.
import { NdError, type NdVec, type Shape, shapeSize, showShape, type Table } from "ndvec";
import { editable } from "../groups/edits.ts";
import { encodeDataspace } from "../structures/dataset-encode.ts";
import { replaceMessage } from "../structures/header-edit.ts";
import { unsupported } from "../structures/image.ts";
import { MESSAGE } from "../structures/object-header.ts";
import type { FieldDescription } from "../types.ts";
import type { Dataset } from "./dataset.ts";
import { arrayDtype } from "./read-array.ts";
import { checkVec, prepareBlock } from "./write-array.ts";
import { checkRows, writeRows } from "./write-table.ts";

/** The part of a call that writes data, and runs later from the file's queue. */
type QueuedWrite = () => Promise<void>;

function checkShape(dataset: Dataset, shape: Shape): void {
  const { header, latestShape, maxShape } = dataset;
  const isExtent = (extent: number): boolean => Number.isSafeInteger(extent) && extent >= 0;
  if (!Array.isArray(shape) || shape.length !== latestShape.length || !shape.every(isExtent)) {
    throw new NdError("invalid-argument", `the shape needs ${latestShape.length} whole numbers, not [${shape}]`);
  }
  if (shape.some((extent, axis) => extent > maxShape[axis])) {
    const limit = `it can grow to ${showShape(maxShape)}, not to ${showShape(shape)}`;
    throw new NdError("out-of-range", `${limit}; the maxShape option sets that when a dataset is created`);
  }
  if (shape.some((extent, axis) => axis >= header.shape.length && extent !== latestShape[axis])) {
    throw new NdError("invalid-argument", "the axes of an array type cannot be resized");
  }
  if (!Number.isSafeInteger(shapeSize(shape) * header.type.size)) {
    throw new NdError("invalid-argument", `the shape ${showShape(shape)} is too large`);
  }
}

/** Changes the shape that later calls see, and returns the queued step that resizes the stored data. */
export function prepareResize(dataset: Dataset, given: Shape): QueuedWrite {
  const store = editable(dataset.place);
  const { header, storage } = dataset;
  checkShape(dataset, given);
  if (given.every((extent, axis) => extent === dataset.latestShape[axis])) return async () => {};
  if (header.layout.kind !== "chunked") throw unsupported("resizing a dataset that has no chunks");
  const shape = [...given];
  const own = shape.slice(0, header.shape.length);
  const dataspace = encodeDataspace({ shape: own, maxShape: header.maxShape });
  replaceMessage(store, dataset.place.address, MESSAGE.dataspace, dataspace);
  dataset.resizedTo = shape;
  return async () => {
    // The header already has the new shape, so a failure from here on must prevent the commit.
    store.valueChanges++;
    await storage.resize?.(own);
    header.shape = own;
    dataset.shape = shape;
  };
}

function inOrder(first: QueuedWrite, second: QueuedWrite): QueuedWrite {
  return () => first().then(second);
}

export function prepareAppend(dataset: Dataset, values: NdVec): QueuedWrite {
  arrayDtype(dataset);
  const old = dataset.latestShape;
  if (dataset.header.shape.length === 0) throw new NdError("invalid-argument", "a scalar has no axis to append to");
  const block = checkVec(values).ndim === old.length - 1 ? values.contiguous().reshape([1, ...values.shape]) : values;
  if (block.ndim !== old.length || old.some((extent, axis) => axis > 0 && extent !== block.shape[axis])) {
    const element = old.slice(1);
    const wanted = `${showShape(element)} or [${["n", ...element].join(", ")}]`;
    throw new NdError("invalid-argument", `what is appended needs the shape ${wanted}, not ${showShape(values.shape)}`);
  }
  const shape = old.with(0, old[0] + block.shape[0]);
  const write = prepareBlock(dataset, old.map(() => 0).with(0, old[0]), block, shape);
  return inOrder(prepareResize(dataset, shape), write);
}

/**
 * Checks rows to be appended, and returns the step that stores them. `columns` describes the dataset, if it is a table.
 */
export function prepareAppendRows(
  dataset: Dataset,
  columns: FieldDescription[] | undefined,
  rows: Table,
  warn: (message: string) => void,
): QueuedWrite {
  const { header, latestShape, place } = dataset;
  // A table with the float columns r and i has the type of complex numbers, and so reads as an array.
  if (!columns && !dataset.dtype?.startsWith("complex")) {
    throw new NdError("invalid-argument", "it is an array, not a table; append adds to it");
  }
  if (latestShape.length !== 1) throw unsupported(`appending rows to a dataset of ${latestShape.length} axes`);
  const checked = checkRows(header.type, place.store.limits, rows, warn, columns?.[0]?.name);
  for (const { name, unit } of rows.columns) {
    const stored = columns?.find((column) => column.name === name)?.unit;
    if (unit && unit !== stored) {
      warn(
        `column "${name}" has ${stored ? `the unit ${stored}` : "no unit"}; its new rows in ${unit} are not converted`,
      );
    }
  }
  const [firstRow] = latestShape;
  return inOrder(prepareResize(dataset, [firstRow + checked.rowCount]), () => writeRows(dataset, firstRow, checked));
}

// Finds the sources of a virtual dataset. Where it is unlimited, they decide its shape.
import { NdError } from "ndvec";
import { countBelow, indexAt, indicesOf, regular, type Selected, selectedIn } from "../layouts/selected.ts";
import type { DatasetHeader } from "../structures/dataset-header.ts";
import { Miss, malformed } from "../structures/image.ts";
import type { Selection, Stripes } from "../structures/selection.ts";
import type { StoredMapping } from "../structures/virtual-mappings.ts";
import type { Dataset } from "./dataset.ts";

export interface Mapping {
  target: Selected;
  /** Opens the source, which is put off until a read needs it. */
  open(): { dataset: Dataset; source: Selected };
}

export interface Sources {
  shape: number[];
  mappings: Mapping[];
  /** Why the shape could not be found. It is then the stored one, and reading fails. */
  fault?: NdError;
}

/** Gives the dataset at a path in a file, which is `.` for the virtual dataset's own. */
export type SourceOpener = (file: string, path: string) => Dataset;

/** The mappings that an unlimited one stands for now, and the extent that they reach along its axis. */
type Growth = { mappings: Mapping[]; extent: number };

function unlimitedAxis(selection: Selection): number {
  return selection.kind === "regular" ? selection.axes.findIndex(({ count, block }) => count * block === Infinity) : -1;
}

function openNumbered(open: SourceOpener, { file, dataset }: StoredMapping, number = 0): Dataset {
  const fill = (name: string): string => name.replace(/%[%b]/g, (field) => (field === "%%" ? "%" : String(number)));
  return open(fill(file), fill(dataset));
}

function mappingOf(target: Selected, source: Selection, open: () => Dataset): Mapping {
  let opened: ReturnType<Mapping["open"]> | undefined;
  return {
    target,
    open() {
      const dataset = opened?.dataset ?? open();
      opened ??= { dataset, source: selectedIn(dataset.header.shape, source) };
      return opened;
    },
  };
}

/** Both selections are unlimited, and reach as far as the source does now. */
function resolveUnlimited(target: Stripes[], axis: number, source: Selection, dataset: Dataset): Growth {
  const sourceAxis = unlimitedAxis(source);
  const sourceAxes = selectedIn(dataset.header.shape, source).axes ?? [];
  const length = countBelow(sourceAxes[sourceAxis], dataset.header.shape[sourceAxis]);
  const targetAxes = target.map(indicesOf);
  sourceAxes[sourceAxis].length = targetAxes[axis].length = length;
  return {
    mappings: [{ target: regular(targetAxes), open: () => ({ dataset, source: regular(sourceAxes) }) }],
    extent: length > 0 ? indexAt(targetAxes[axis], length - 1) + 1 : 0,
  };
}

/** Each block of the unlimited axis has a source of its own, up to the first that is missing. */
function resolveNumbered(target: Stripes[], axis: number, stored: StoredMapping, open: SourceOpener): Growth {
  const { start, stride, block } = target[axis];
  if (block === Infinity || !/%b/.test(`${stored.file}/${stored.dataset}`.replaceAll("%%", ""))) {
    throw malformed("an unlimited part of the virtual dataset has a limited source");
  }
  const mappings: Mapping[] = [];
  for (let number = 0; ; number++) {
    try {
      const dataset = openNumbered(open, stored, number);
      const axes = target.with(axis, { start: start + number * stride, stride, count: 1, block });
      mappings.push(mappingOf(regular(axes.map(indicesOf)), stored.source, () => dataset));
    } catch (error) {
      if (!(error instanceof NdError) || error.code !== "not-found") throw error;
      return { mappings, extent: number > 0 ? start + (number - 1) * stride + block : 0 };
    }
  }
}

/** One past the last index that a selection has along an axis where it is limited. */
function boundOf(selection: Selection, axis: number): number {
  if (selection.kind === "boxes")
    return selection.boxes.reduce((end, box) => Math.max(end, box.offset[axis] + box.shape[axis]), 0);
  if (selection.kind !== "regular" || axis === unlimitedAxis(selection)) return 0;
  const { start, stride, count, block } = selection.axes[axis];
  return start + (count - 1) * stride + block;
}

function resolve({ shape, maxShape }: DatasetHeader, all: StoredMapping[], open: SourceOpener): Sources {
  const extents = new Map<number, number>();
  const mappings = all.flatMap((stored) => {
    const { source, target } = stored;
    const selected = selectedIn(shape, target);
    const axis = unlimitedAxis(target);
    if (target.kind !== "regular" || axis < 0) return mappingOf(selected, source, () => openNumbered(open, stored));
    const { mappings, extent } =
      unlimitedAxis(source) < 0
        ? resolveNumbered(target.axes, axis, stored, open)
        : resolveUnlimited(target.axes, axis, source, openNumbered(open, stored));
    extents.set(axis, Math.max(extents.get(axis) ?? 0, extent));
    return mappings;
  });
  const found = [...shape];
  for (const [axis, extent] of extents) {
    found[axis] = Math.min(
      maxShape[axis],
      all.reduce((most, { target }) => Math.max(most, boundOf(target, axis)), extent),
    );
    if (!Number.isSafeInteger(found[axis])) throw malformed("the virtual dataset has no finite shape");
  }
  return { shape: found, mappings };
}

/** A dataset whose sources are out of reach can still be described. */
export function findSources(header: DatasetHeader, read: () => StoredMapping[], open: SourceOpener): Sources {
  try {
    return resolve(header, read(), open);
  } catch (error) {
    if (!(error instanceof NdError) || error instanceof Miss) throw error;
    return { shape: header.shape, mappings: [], fault: error };
  }
}

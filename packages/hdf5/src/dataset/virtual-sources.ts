// Finds the sources of a virtual dataset. Along an unlimited axis, they determine its extent.
import { NdError } from "ndvec";
import { countBelow, indexAt, indicesOf, regular, type Selected, selectedIn } from "../layouts/selected.ts";
import type { DatasetHeader } from "../structures/dataset-header.ts";
import { Miss, malformed } from "../structures/image.ts";
import type { Selection, Stripes } from "../structures/selection.ts";
import type { StoredMapping } from "../structures/virtual-mappings.ts";
import type { Dataset } from "./dataset.ts";

export interface Mapping {
  target: Selected;
  /** Opens the source. This is deferred until a read needs it. */
  open(): { dataset: Dataset; source: Selected };
}

export interface Sources {
  shape: number[];
  mappings: Mapping[];
  /** The error that prevented finding the sources. `shape` is then the stored one, and every read throws this. */
  sourceError?: NdError;
}

/** Opens the dataset at a path in a file. The file name `.` means the virtual dataset's own file. */
export type SourceOpener = (file: string, path: string) => Dataset;

/** The mappings that an unlimited mapping currently stands for, and the extent that they reach along its axis. */
type ResolvedMapping = { mappings: Mapping[]; extent: number };

function unlimitedAxis(selection: Selection): number {
  return selection.kind === "regular" ? selection.axes.findIndex(({ count, block }) => count * block === Infinity) : -1;
}

function openNumbered(open: SourceOpener, { file, dataset }: StoredMapping, number = 0): Dataset {
  const substitute = (name: string): string =>
    name.replace(/%[%b]/g, (field) => (field === "%%" ? "%" : String(number)));
  return open(substitute(file), substitute(dataset));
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

/** Resolves a mapping whose selections are both unlimited. They reach as far as the source currently does. */
function resolveUnlimited(target: Stripes[], axis: number, source: Selection, dataset: Dataset): ResolvedMapping {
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

/** Resolves a mapping with `%b` in its names. Each block has a source of its own, up to the first that is missing. */
function resolveNumbered(target: Stripes[], axis: number, stored: StoredMapping, open: SourceOpener): ResolvedMapping {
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

/** Returns the end of a selection along an axis, or 0 if the selection has no fixed end there. */
function endAlong(selection: Selection, axis: number): number {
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
      all.reduce((end, { target }) => Math.max(end, endAlong(target, axis)), extent),
    );
    if (!Number.isSafeInteger(found[axis])) throw malformed("the virtual dataset has no finite shape");
  }
  return { shape: found, mappings };
}

/** Finds the sources. An error is returned in the result, so that the dataset can still be described. */
export function findSources(header: DatasetHeader, read: () => StoredMapping[], open: SourceOpener): Sources {
  try {
    return resolve(header, read(), open);
  } catch (error) {
    if (!(error instanceof NdError) || error instanceof Miss) throw error;
    return { shape: header.shape, mappings: [], sourceError: error };
  }
}

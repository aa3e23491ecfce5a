// Opens a dataset, and chooses the code that reads and writes its layout.
import { NdError } from "ndvec";
import { checkLimit } from "ndvec/io";
import { EditableStore } from "../file-bytes/editable-store.ts";
import type { Place } from "../groups/place.ts";
import { pointersAt } from "../groups/references.ts";
import type { Tree } from "../groups/tree.ts";
import { ChunkedStorage } from "../layouts/chunked.ts";
import { compactStorage } from "../layouts/compact.ts";
import { ContiguousStorage } from "../layouts/contiguous.ts";
import type { Storage } from "../layouts/contract.ts";
import { externalStorage } from "../layouts/external.ts";
import type { ChunkedHeader } from "../structures/chunk-index.ts";
import { type DatasetHeader, parseDatasetHeader } from "../structures/dataset-header.ts";
import { integerType, opaqueType } from "../structures/datatype.ts";
import { readMappings } from "../structures/virtual-mappings.ts";
import { Dataset } from "./dataset.ts";
import { virtualStorage } from "./virtual.ts";
import { findSources, type SourceOpener, type Sources } from "./virtual-sources.ts";

function newDataset(tree: Tree, place: Place, header: DatasetHeader, sources?: Sources): Dataset {
  return new Dataset(place, header, {
    openStorage: (opened) => openStorage(tree, opened, sources),
    pointersAt: (at) => pointersAt(tree, at),
  });
}

function openStorage(tree: Tree, dataset: Dataset, sources: Sources | undefined): Storage {
  const { place, header } = dataset;
  const { store, address } = place;
  const { layout, externalFiles } = header;
  if (sources?.sourceError) throw sources.sourceError;
  if (sources) return virtualStorage(dataset, sources.mappings);
  if (externalFiles) return externalStorage(header, externalFiles, (name) => tree.files.source(name, store));
  if (layout.kind === "compact") return compactStorage(store, address, header, layout);
  if (layout.kind === "contiguous") return new ContiguousStorage(store, address, header, layout);
  return new ChunkedStorage(store, address, header as ChunkedHeader, tree.cache);
}

/**
 * Makes the opener of a virtual dataset's sources. `outer` lists the virtual datasets whose shapes depend on this
 * one's.
 */
function sourceOpener(tree: Tree, virtual: Place, outer: Place[]): SourceOpener {
  const { store } = virtual;
  return (file, path) => {
    const place = tree.locate(
      path.startsWith("/") ? path : `/${path}`,
      file === "." ? store : tree.files.store(file, store),
    );
    if (tree.node(place).kind !== "dataset") throw new NdError("not-found", `its source ${path} is no dataset`);
    const isLoop = outer.some((it) => it.store === place.store && it.address === place.address);
    if (isLoop) throw new NdError("limit", `its source ${path} is part of a loop of virtual datasets`);
    checkLimit(store.limits, "linkDepth", outer.length, "a chain of virtual datasets");
    return datasetOf(tree, place, [...outer, virtual]);
  };
}

export function datasetOf(tree: Tree, place: Place, outer: Place[] = []): Dataset {
  const { store } = place;
  const node = tree.node(place);
  if (node.dataset instanceof Dataset) {
    node.dataset.place = place;
    return node.dataset;
  }
  const header = parseDatasetHeader(store, node.unopened ?? tree.header(place));
  const { layout } = header;
  node.unopened = undefined;
  const sources =
    layout.kind === "virtual"
      ? findSources(header, () => readMappings(store, layout), sourceOpener(tree, place, outer))
      : undefined;
  if (sources) header.shape = sources.shape;
  const dataset = newDataset(tree, place, header, sources);
  // In a file that is being changed, the sources of a virtual dataset can grow or be replaced.
  if (!sources || !(store instanceof EditableStore)) node.dataset = dataset;
  return dataset;
}

/**
 * Reopens a dataset as if its elements were unsigned integers or opaque bytes, so that a read changes none of their
 * bits. A virtual dataset is returned unchanged, since it converts the elements of its sources.
 */
export function withStoredBytes(tree: Tree, dataset: Dataset): Dataset {
  const { place, header } = dataset;
  if (header.layout.kind === "virtual") return dataset;
  const { size } = header.type;
  const type = [1, 2, 4, 8].includes(size) ? integerType(size, false, true) : opaqueType(size);
  return newDataset(tree, place, { ...header, type });
}

export function openDataset(tree: Tree, path: string): Dataset {
  return datasetOf(tree, tree.locateAs("dataset", path));
}

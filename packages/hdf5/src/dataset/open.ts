// From a name to a dataset, and from its layout to the code that moves its data.

import { EditableStore } from "../file-bytes/editable-store.ts";
import type { Place } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { typeFromFacts } from "../h5wasm/memory-type.ts";
import type { GuestFile } from "../h5wasm/sandbox.ts";
import { ChunkedStorage } from "../layouts/chunked.ts";
import { compactStorage } from "../layouts/compact.ts";
import { ContiguousStorage } from "../layouts/contiguous.ts";
import type { Storage } from "../layouts/contract.ts";
import { externalStorage } from "../layouts/external.ts";
import { checkEngineHas, needsEngine } from "../layouts/filters.ts";
import { EngineStorage } from "../layouts/through-engine.ts";
import type { ChunkedHeader } from "../structures/chunk-index.ts";
import {
  type DatasetHeader,
  parseDatasetHeader,
  parseOwnLayout,
  usesSharedHeap,
} from "../structures/dataset-header.ts";
import { unsupported } from "../structures/image.ts";
import { Dataset } from "./dataset.ts";

/** For tests, which compare our data paths with h5wasm's. */
export const testing = { prefersEngine: false };

function headerFromEngine(tree: Tree, place: Place): DatasetHeader {
  const { store, path } = place;
  const [facts, filters] = store.ask(
    ({ h5, id }) => [h5.get_dataset_metadata(id, path), h5.get_dataset_filters(id, path)] as const,
  );
  const shape = facts.shape ?? [0];
  return {
    ...parseOwnLayout(store, tree.header(place)),
    shape,
    maxShape: shape,
    type: typeFromFacts(facts),
    filters: filters.map(({ id, name, cd_values }) => ({ id, name, values: cd_values })),
  };
}

/** HDF5 gives the fill value for a source that it cannot open, so each is first checked to be within its reach. */
function virtualSources(tree: Tree, { store, path }: Place): Map<string, GuestFile> {
  const files = new Map<string, GuestFile>();
  const sources = store.ask(({ h5, id }) => h5.get_dataset_metadata(id, path)).virtual_sources ?? [];
  for (const { file_name: name, dset_name: target } of sources) {
    if (`${name}${target}`.includes("%")) throw unsupported("a virtual dataset whose sources are named by a pattern");
    const other = name === "." ? store : tree.files.store(name, store);
    const place = tree.locate(target.startsWith("/") ? target : `/${target}`, other);
    const { header } = datasetOf(tree, place);
    if (place.store !== other || header.layout.kind === "virtual" || header.externalFiles) {
      throw unsupported(`a virtual dataset whose source ${target} leads on to further sources`);
    }
    checkEngineHas(header.filters);
    const { file } = other;
    if (other instanceof EditableStore && other.unsettled.size > 0) other.settle();
    if (name !== ".") files.set(name, { size: file.size, readIntoSync: file.readIntoSync.bind(file) });
  }
  return files;
}

function openStorage(tree: Tree, dataset: Dataset, isForEngine: boolean): Storage {
  const { place, header } = dataset;
  const [{ store, address }, { layout, externalFiles }] = [place, header];
  if (externalFiles) {
    if (isForEngine) throw unsupported("external storage in a file with shared messages");
    return externalStorage(header, externalFiles, (name) => tree.files.source(name, store));
  }
  if (layout.kind === "virtual") return new EngineStorage(dataset, header, () => virtualSources(tree, dataset.place));
  if (isForEngine || needsEngine(header.filters) || testing.prefersEngine) return new EngineStorage(dataset, header);
  if (layout.kind === "compact") return compactStorage(store, address, header, layout);
  if (layout.kind === "contiguous") return new ContiguousStorage(store, address, header, layout);
  return new ChunkedStorage(store, address, header as ChunkedHeader, tree.cache);
}

export function datasetOf(tree: Tree, place: Place): Dataset {
  const node = tree.node(place);
  if (!node.dataset) {
    const object = node.unopened ?? tree.header(place);
    node.unopened = undefined;
    const isForEngine = usesSharedHeap(place.store, object);
    const header = isForEngine ? headerFromEngine(tree, place) : parseDatasetHeader(place.store, object);
    node.dataset = new Dataset(place, header, (dataset) => openStorage(tree, dataset, isForEngine));
  }
  node.dataset.place = place;
  return node.dataset;
}

export function openDataset(tree: Tree, path: string): Dataset {
  return datasetOf(tree, tree.locateAs("dataset", path));
}

// Copies one dataset: its data, and the messages that describe it.
import { NdError, shapeSize } from "ndvec";
import type { AxisCut } from "ndvec/format";
import { datasetOf } from "../dataset/open.ts";
import { absolutePath, type Place } from "../groups/place.ts";
import { isTableIndex } from "../groups/table-conventions.ts";
import { Builder } from "../structures/builder.ts";
import { allChunks, type ChunkedHeader, type StoredChunk } from "../structures/chunk-index.ts";
import { editChunkIndex } from "../structures/chunk-index-edit.ts";
import { CONSTANT, encodeDataspace, encodeFilters, encodeLayout } from "../structures/dataset-encode.ts";
import { type DatasetHeader, parseDatasetHeader } from "../structures/dataset-header.ts";
import { encodeDatatype } from "../structures/datatype-encode.ts";
import { bytesIn, heapObjects } from "../structures/global-heap.ts";
import type { NewMessage } from "../structures/header-edit.ts";
import type { ChunkedLayout, VirtualLayout } from "../structures/layout.ts";
import { encodeCommitted } from "../structures/members-encode.ts";
import { MESSAGE, type ObjectHeader } from "../structures/object-header.ts";
import { IS_SHARED, type ResolvedMessage, resolveMessage } from "../structures/shared-messages.ts";
import { readMappings, type StoredMapping } from "../structures/virtual-mappings.ts";
import { hasPointers } from "../values/pointers.ts";
import type { CopyContext, CopyOptions } from "./context.ts";
import type { DatasetChange } from "./plan.ts";
import { type Projection, projectElements, projectionOf } from "./projection.ts";
import { rewriteChunks, rewriteContiguous } from "./rewrite.ts";
import { type NewStorage, requestedStorage, storageForRewrite } from "./storage.ts";
import { copyByteRanges, copyChunks } from "./stored-bytes.ts";
import { cutElements, type StoredElements, storedElements } from "./stored-elements.ts";

/** The values of the space allocation time in a fill value message. */
const ALLOCATION = { late: 2, incremental: 3 };

/** The bodies of the messages that say how a copy's data is stored. A missing one is taken from the source. */
interface StorageMessages {
  layout: Uint8Array;
  dataspace?: Uint8Array;
  /** The body is empty if the copy has no filters. */
  filters?: Uint8Array;
  allocation?: number;
}

function isUnreadable(error: unknown): error is NdError {
  return error instanceof NdError && (error.code === "unsupported" || error.code === "not-found");
}

/** Whether a file name is absolute, in the form of either POSIX or Windows. */
export function isAbsolute(name: string): boolean {
  return /^([/\\]|[A-Za-z]:)/.test(name);
}

/** Whether a dataset is empty, or is contiguous and was never written. */
function hasNoData({ layout, shape, externalFiles }: DatasetHeader): boolean {
  return shapeSize(shape) === 0 || (layout.kind === "contiguous" && layout.address === undefined && !externalFiles);
}

class DatasetCopy {
  readonly #context: CopyContext;
  readonly #place: Place;
  readonly #header: DatasetHeader;
  readonly #cuts: readonly AxisCut[] | undefined;
  readonly #projection: Projection | undefined;
  readonly #onProgress: (part: number) => void;

  constructor(
    context: CopyContext,
    place: Place,
    header: DatasetHeader,
    cuts: readonly AxisCut[] | undefined,
    projection: Projection | undefined,
  ) {
    this.#context = context;
    this.#place = place;
    this.#header = header;
    this.#cuts = cuts;
    this.#projection = projection;
    this.#onProgress = context.options.progressOf(place.path);
  }

  #reportLoss(what: string): void {
    this.#context.options.onLoss(this.#place.path, what);
  }

  /** Returns the `chunks` option, unless the dataset is a PyTables index, which must keep its own chunks. */
  async #requestedChunks(): Promise<CopyOptions["chunks"]> {
    const { tree, options } = this.#context;
    const isIndex = options.chunks && (await this.#place.store.fetching(() => isTableIndex(tree, this.#place)));
    return isIndex ? undefined : options.chunks;
  }

  async #openElements(): Promise<StoredElements> {
    const { tree } = this.#context;
    const whole = storedElements(tree, await this.#place.store.fetching(() => datasetOf(tree, this.#place)));
    const cut = this.#cuts ? cutElements(whole, this.#cuts) : whole;
    return this.#projection ? projectElements(cut, this.#projection) : cut;
  }

  async #oldChunks(): Promise<StoredChunk[]> {
    const { store } = this.#place;
    return store.fetching(() => allChunks(store, this.#header as ChunkedHeader));
  }

  /** Writes a B-tree that indexes the stored chunks, and returns the layout message that points to it. */
  #indexChunks(header: DatasetHeader, chunks: number[], stored: StoredChunk[]): Uint8Array {
    const elementSize = header.type.size;
    const layout: ChunkedLayout = {
      kind: "chunked",
      chunks,
      elementSize,
      index: "btree1",
      address: undefined,
      addressAt: 0,
    };
    const address = stored.length > 0 ? editChunkIndex(this.#context.target, { ...header, layout }, stored) : undefined;
    return encodeLayout({ ...header, chunks }, address);
  }

  async #rewriteChunks(elements: StoredElements, storage: NewStorage): Promise<Uint8Array> {
    const { header } = elements;
    const written = header.layout.kind === "chunked" ? await this.#oldChunks() : undefined;
    if (hasNoData(header) || written?.length === 0) return this.#indexChunks(header, storage.chunks, []);
    // The old chunks do not line up with a cut, so all of a cut is written.
    const needed = this.#cuts ? undefined : written;
    const stored = await rewriteChunks(this.#context, elements, storage, needed, this.#onProgress);
    return this.#indexChunks(header, storage.chunks, stored);
  }

  /** Decodes the dataset's elements and stores them again, chunked or contiguous. */
  async #rewrite(): Promise<StorageMessages> {
    const { options } = this.#context;
    const elements = await this.#openElements();
    const { header } = elements;
    const { shape, maxShape, layout } = header;
    const storage = storageForRewrite(header, options.compression, await this.#requestedChunks());
    // The shape of a virtual dataset can follow from its sources.
    const hasNewShape = this.#cuts || layout.kind === "virtual";
    const dataspace = hasNewShape ? encodeDataspace({ shape, maxShape: storage && maxShape }) : undefined;
    const filters = storage?.filters.length ? encodeFilters(storage.filters) : new Uint8Array(0);
    if (storage) {
      const chunked = await this.#rewriteChunks(elements, storage);
      if (storage.loss) this.#reportLoss(storage.loss);
      return { layout: chunked, dataspace, filters, allocation: ALLOCATION.incremental };
    }
    const address = hasNoData(header) ? undefined : await rewriteContiguous(this.#context, elements, this.#onProgress);
    return { layout: encodeLayout(header, address), dataspace, filters, allocation: ALLOCATION.late };
  }

  /** Copies the list of a virtual dataset's sources, and returns the layout message that points to it. */
  async #copyVirtualLayout({ heap, index }: VirtualLayout): Promise<Uint8Array> {
    const { store } = this.#place;
    const layout = new Builder().add([4, 3]);
    if (heap === undefined) return layout.address(undefined).zeros(4).bytes();
    const body = layout.zeros(12).bytes();
    const writer = this.#context.newHeap();
    writer.addObject(await store.fetching(() => bytesIn(heapObjects(store)(heap, index))), body, 2);
    writer.finish();
    return body;
  }

  /** Whether the file and dataset names of a virtual dataset's sources will still resolve from the copy. */
  async #sourcesResolve(layout: VirtualLayout): Promise<boolean> {
    const { tree, plan, options } = this.#context;
    const { store } = this.#place;
    // A source in the same file resolves only if that file is copied whole, and any external link on its path still
    // resolves.
    const isReached = (path: string): boolean =>
      plan.root.source !== undefined &&
      (options.isBesideSource || !tree.kindAt(path) || tree.locate(path).store === store);
    const resolves = ({ file, dataset }: StoredMapping): boolean =>
      file === "." ? isReached(absolutePath("/", dataset)) : options.isBesideSource || isAbsolute(file);
    return store === tree.store && store.fetching(() => readMappings(store, layout).every(resolves));
  }

  /** Copies the data with the layout, chunks and filters that it has. */
  async #copyAsStored(): Promise<StorageMessages> {
    const context = this.#context;
    const header = this.#header;
    const { layout, type, filters } = header;
    const { store } = this.#place;
    const size = shapeSize(header.shape) * type.size;
    if (layout.kind === "virtual") return { layout: await this.#copyVirtualLayout(layout) };
    if (layout.kind === "compact") {
      const body = new Builder().add([3, 0]).uint(layout.data.length, 2).add(layout.data).bytes();
      await context.relocatePointers(this.#place, type, body.subarray(4, 4 + size), "its values");
      return { layout: body };
    }
    if (layout.kind === "chunked") {
      const { chunks } = layout;
      if (hasPointers(type))
        return { layout: await this.#rewriteChunks(await this.#openElements(), { chunks, filters }) };
      const copied = await copyChunks(context, store, await this.#oldChunks(), this.#onProgress);
      return { layout: this.#indexChunks(header, chunks, copied) };
    }
    if (layout.address === undefined || size === 0) return { layout: encodeLayout(header) };
    // Opening the storage checks that it is as large as the dataset.
    await store.fetching(() => datasetOf(context.tree, this.#place).storage);
    const address = hasPointers(type)
      ? await rewriteContiguous(context, await this.#openElements(), this.#onProgress)
      : await copyByteRanges(context, store, [{ address: layout.address, size }], this.#onProgress);
    return { layout: encodeLayout(header, address) };
  }

  /** Copies the data. If its values cannot be decoded, it is copied as stored in spite of the options, with a loss. */
  async copyData(): Promise<StorageMessages> {
    if (this.#cuts) return this.#rewrite();
    const { options } = this.#context;
    const { layout, externalFiles } = this.#header;
    const storage = requestedStorage(this.#header, options.compression, await this.#requestedChunks());
    const losesSources = layout.kind === "virtual" && !(await this.#sourcesResolve(layout));
    if (!storage && !externalFiles && !losesSources) return this.#copyAsStored();
    try {
      const storageMessages = await this.#rewrite();
      if (externalFiles || layout.kind === "virtual") {
        this.#reportLoss("its values are stored in the copy, which does not draw them from other files or datasets");
      }
      return storageMessages;
    } catch (error) {
      options.signal.throwIfAborted();
      if (externalFiles || !isUnreadable(error)) throw error;
      const storageMessages = await this.#copyAsStored();
      const outcome = losesSources
        ? "it stays virtual, and its sources are not found from the copy"
        : "it stays as it is stored";
      this.#reportLoss(`${outcome}; its values cannot be read, since ${error.message}`);
      return storageMessages;
    }
  }

  /** Copies a fill value message of the new or the old kind, relocating any pointers in the value. */
  async fillMessage(
    type: number,
    { body: given }: ResolvedMessage,
    allocation: number | undefined,
  ): Promise<Uint8Array> {
    const body = given.slice();
    const isVersion3 = type === MESSAGE.fill && body[0] === 3;
    if (allocation && type === MESSAGE.fill) body[1] = isVersion3 ? (body[1] & ~3) | allocation : allocation;
    const valueAt = type === MESSAGE.oldFill ? 4 : isVersion3 ? 6 : 8;
    const { size } = this.#header.type;
    const value = body.subarray(valueAt, valueAt + size);
    if (value.length !== size) return body;
    await this.#context.relocatePointers(this.#place, this.#header.type, value, "its fill value");
    const packed = this.#projection?.pack(value);
    if (!packed) return body;
    // The four bytes before the value hold its size.
    return new Builder()
      .add(body.subarray(0, valueAt - 4))
      .uint(packed.length, 4)
      .add(packed)
      .bytes();
  }
}

async function datatypeMessage(context: CopyContext, place: Place, object: ObjectHeader): Promise<NewMessage> {
  const stored = await place.store.fetching(() => resolveMessage(place.store, object, MESSAGE.datatype));
  const { body, committedAt } = context.typeMessage(place, stored as ResolvedMessage);
  if (committedAt === undefined) return { type: MESSAGE.datatype, flags: CONSTANT, body };
  return { type: MESSAGE.datatype, flags: CONSTANT | IS_SHARED, body: encodeCommitted(committedAt) };
}

/** Copies the data of a dataset, and returns all header messages of the copy except its attributes. */
export async function copyDataset(
  context: CopyContext,
  place: Place,
  object: ObjectHeader,
  { cuts, members }: DatasetChange = {},
): Promise<NewMessage[]> {
  const { store } = place;
  const header = await store.fetching(() => parseDatasetHeader(store, object));
  const projection = members && projectionOf(header.type, members);
  const copy = new DatasetCopy(context, place, header, cuts, projection);
  const storageMessages = await copy.copyData();
  context.options.progressOf(place.path)(1);
  const stored = async (type: number): Promise<ResolvedMessage | undefined> =>
    store.fetching(() => resolveMessage(store, object, type));
  const dataspace = storageMessages.dataspace ?? ((await stored(MESSAGE.dataspace)) as ResolvedMessage).body;
  const messages: NewMessage[] = [
    { type: MESSAGE.dataspace, flags: 0, body: dataspace },
    projection
      ? { type: MESSAGE.datatype, flags: CONSTANT, body: encodeDatatype(projection.type) }
      : await datatypeMessage(context, place, object),
    { type: MESSAGE.layout, flags: 0, body: storageMessages.layout },
  ];
  for (const type of [MESSAGE.fill, MESSAGE.oldFill]) {
    const fill = await stored(type);
    if (fill)
      messages.push({ type, flags: CONSTANT, body: await copy.fillMessage(type, fill, storageMessages.allocation) });
  }
  const filters = storageMessages.filters ?? (await stored(MESSAGE.filters))?.body;
  if (filters?.length) messages.push({ type: MESSAGE.filters, flags: CONSTANT, body: filters });
  return messages;
}

// Copies one dataset: its data, and the messages that describe it.
import { NdError, shapeSize } from "ndvec";
import type { AxisCut } from "ndvec/format";
import { datasetOf } from "../dataset/open.ts";
import { absolutePath, type Place } from "../groups/place.ts";
import { isTableIndex } from "../groups/pytables.ts";
import { Builder } from "../structures/builder.ts";
import { allChunks, type ChunkedHeader, type StoredChunk } from "../structures/chunk-index.ts";
import { editChunkIndex } from "../structures/chunk-index-edit.ts";
import { CONSTANT, encodeDataspace, encodeFilters, encodeLayout } from "../structures/dataset-encode.ts";
import { type DatasetHeader, parseDatasetHeader } from "../structures/dataset-header.ts";
import { encodeDatatype } from "../structures/datatype-encode.ts";
import { heapObjects } from "../structures/global-heap.ts";
import type { NewMessage } from "../structures/header-edit.ts";
import type { ChunkedLayout, VirtualLayout } from "../structures/layout.ts";
import { encodeCommitted } from "../structures/members-encode.ts";
import { MESSAGE, type ObjectHeader } from "../structures/object-header.ts";
import { IS_SHARED, type Resolved, resolveMessage } from "../structures/shared-messages.ts";
import { readMappings, type StoredMapping } from "../structures/virtual-mappings.ts";
import { hasPointers } from "../values/pointers.ts";
import type { CopyContext, CopyOptions } from "./context.ts";
import { rewriteChunks, rewriteContiguous } from "./elements.ts";
import { type Projection, projectElements, projectionOf } from "./members.ts";
import type { DatasetChange } from "./plan.ts";
import { type NewStorage, newStorage, storageAnew } from "./storage.ts";
import { copyChunks, copyStretches } from "./stored-bytes.ts";
import { cutElements, type StoredElements, storedElements } from "./stored-elements.ts";

/** When a dataset is given its room, as a fill value message says it. */
const ALLOCATION = { late: 2, incremental: 3 };

/** The bodies of the messages that tell where the data of a copy is. Those that are missing are the source's. */
interface Placed {
  layout: Uint8Array;
  dataspace?: Uint8Array;
  /** Empty for no filters. */
  filters?: Uint8Array;
  allocation?: number;
}

function isUnreachable(error: unknown): error is NdError {
  return error instanceof NdError && (error.code === "unsupported" || error.code === "not-found");
}

/** Whether a file name means the same wherever the file that has it lies. */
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

  #lose(what: string): void {
    this.#context.options.onLoss(this.#place.path, what);
  }

  /** The chunks that the option asks for, where the dataset can have others than its own. */
  async #askedChunks(): Promise<CopyOptions["chunks"]> {
    const { tree, options } = this.#context;
    const isIndex = options.chunks && (await this.#place.store.fetching(() => isTableIndex(tree, this.#place)));
    return isIndex ? undefined : options.chunks;
  }

  async #open(): Promise<StoredElements> {
    const { tree } = this.#context;
    const whole = storedElements(tree, await this.#place.store.fetching(() => datasetOf(tree, this.#place)));
    const cut = this.#cuts ? cutElements(whole, this.#cuts) : whole;
    return this.#projection ? projectElements(cut, this.#projection) : cut;
  }

  async #oldChunks(): Promise<StoredChunk[]> {
    const { store } = this.#place;
    return store.fetching(() => allChunks(store, this.#header as ChunkedHeader));
  }

  #indexed(header: DatasetHeader, chunks: number[], stored: StoredChunk[]): Uint8Array {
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
    if (hasNoData(header) || written?.length === 0) return this.#indexed(header, storage.chunks, []);
    // The old chunks do not line up with a cut, so all of a cut is written.
    const needed = this.#cuts ? undefined : written;
    const stored = await rewriteChunks(this.#context, elements, storage, needed, this.#onProgress);
    return this.#indexed(header, storage.chunks, stored);
  }

  /** Stores the values that the dataset gives, in chunks or without. */
  async #storeAnew(): Promise<Placed> {
    const { options } = this.#context;
    const elements = await this.#open();
    const { header } = elements;
    const { shape, maxShape, layout } = header;
    const storage = storageAnew(header, options.compression, await this.#askedChunks());
    // The shape of a virtual dataset can follow from its sources.
    const hasNewShape = this.#cuts || layout.kind === "virtual";
    const dataspace = hasNewShape ? encodeDataspace({ shape, maxShape: storage && maxShape }) : undefined;
    const filters = storage?.filters.length ? encodeFilters(storage.filters) : new Uint8Array(0);
    if (storage) {
      const chunked = await this.#rewriteChunks(elements, storage);
      if (storage.loss) this.#lose(storage.loss);
      return { layout: chunked, dataspace, filters, allocation: ALLOCATION.incremental };
    }
    const address = hasNoData(header) ? undefined : await rewriteContiguous(this.#context, elements, this.#onProgress);
    return { layout: encodeLayout(header, address), dataspace, filters, allocation: ALLOCATION.late };
  }

  /** The layout of a virtual dataset, with the same list of sources. */
  async #sameSources({ heap, index }: VirtualLayout): Promise<Uint8Array> {
    const { store } = this.#place;
    const layout = new Builder().add([4, 3]);
    if (heap === undefined) return layout.address(undefined).zeros(4).bytes();
    const body = layout.zeros(12).bytes();
    const writer = this.#context.newHeap();
    writer.addObject(await store.fetching(() => heapObjects(store)(heap, index)), body, 2);
    writer.finish();
    return body;
  }

  /** Whether the names by which a virtual dataset finds its sources will lead to them from the copy. */
  async #keepsSources(layout: VirtualLayout): Promise<boolean> {
    const { tree, plan, options } = this.#context;
    const { store } = this.#place;
    // Its own file must be copied whole, and a link from there into another file must still hold.
    const isReached = (path: string): boolean =>
      plan.root.source !== undefined &&
      (options.isBesideSource || !tree.kindAt(path) || tree.locate(path).store === store);
    const holds = ({ file, dataset }: StoredMapping): boolean =>
      file === "." ? isReached(absolutePath("/", dataset)) : options.isBesideSource || isAbsolute(file);
    return store === tree.store && store.fetching(() => readMappings(store, layout).every(holds));
  }

  /** Keeps the layout, the chunks and the filters. */
  async #asStored(): Promise<Placed> {
    const context = this.#context;
    const header = this.#header;
    const { layout, type, filters } = header;
    const { store } = this.#place;
    const size = shapeSize(header.shape) * type.size;
    if (layout.kind === "virtual") return { layout: await this.#sameSources(layout) };
    if (layout.kind === "compact") {
      const body = new Builder().add([3, 0]).uint(layout.data.length, 2).add(layout.data).bytes();
      await context.repoint(this.#place, type, body.subarray(4, 4 + size), "its values");
      return { layout: body };
    }
    if (layout.kind === "chunked") {
      const { chunks } = layout;
      if (hasPointers(type)) return { layout: await this.#rewriteChunks(await this.#open(), { chunks, filters }) };
      return {
        layout: this.#indexed(
          header,
          chunks,
          await copyChunks(context, store, await this.#oldChunks(), this.#onProgress),
        ),
      };
    }
    if (layout.address === undefined || size === 0) return { layout: encodeLayout(header) };
    // Opening the storage checks that it is as large as the dataset.
    await store.fetching(() => datasetOf(context.tree, this.#place).storage);
    const address = hasPointers(type)
      ? await rewriteContiguous(context, await this.#open(), this.#onProgress)
      : await copyStretches(context, store, [{ address: layout.address, size }], this.#onProgress);
    return { layout: encodeLayout(header, address) };
  }

  /** Copies the data. Where the values cannot be read, the options give way, and the dataset stays as it is stored. */
  async place(): Promise<Placed> {
    if (this.#cuts) return this.#storeAnew();
    const { options } = this.#context;
    const { layout, externalFiles } = this.#header;
    const storage = newStorage(this.#header, options.compression, await this.#askedChunks());
    const losesSources = layout.kind === "virtual" && !(await this.#keepsSources(layout));
    if (!storage && !externalFiles && !losesSources) return this.#asStored();
    try {
      const placed = await this.#storeAnew();
      if (externalFiles || layout.kind === "virtual") {
        this.#lose("its values are stored in the copy, which does not draw them from other files or datasets");
      }
      return placed;
    } catch (error) {
      options.signal.throwIfAborted();
      if (externalFiles || !isUnreachable(error)) throw error;
      const placed = await this.#asStored();
      const outcome = losesSources
        ? "it stays virtual, and its sources are not found from the copy"
        : "it stays as it is stored";
      this.#lose(`${outcome}; its values cannot be read, since ${error.message}`);
      return placed;
    }
  }

  /** A fill value message, new or old, whose value points into the copy. */
  async fillMessage(type: number, { body: given }: Resolved, allocation: number | undefined): Promise<Uint8Array> {
    const body = given.slice();
    const isCompact = type === MESSAGE.fill && body[0] === 3;
    if (allocation && type === MESSAGE.fill) body[1] = isCompact ? (body[1] & ~3) | allocation : allocation;
    const valueAt = type === MESSAGE.oldFill ? 4 : isCompact ? 6 : 8;
    const { size } = this.#header.type;
    const value = body.subarray(valueAt, valueAt + size);
    if (value.length !== size) return body;
    await this.#context.repoint(this.#place, this.#header.type, value, "its fill value");
    const packed = this.#projection?.pack(value);
    if (!packed) return body;
    // The size of the value stands just before it.
    return new Builder()
      .add(body.subarray(0, valueAt - 4))
      .uint(packed.length, 4)
      .add(packed)
      .bytes();
  }
}

async function datatypeMessage(context: CopyContext, place: Place, object: ObjectHeader): Promise<NewMessage> {
  const stored = await place.store.fetching(() => resolveMessage(place.store, object, MESSAGE.datatype));
  const { body, committedAt } = context.typeMessage(place, stored as Resolved);
  if (committedAt === undefined) return { type: MESSAGE.datatype, flags: CONSTANT, body };
  return { type: MESSAGE.datatype, flags: CONSTANT | IS_SHARED, body: encodeCommitted(committedAt) };
}

/** Copies the data of a dataset, and gives the messages of the copy but for its attributes. */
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
  const placed = await copy.place();
  context.options.progressOf(place.path)(1);
  const stored = async (type: number): Promise<Resolved | undefined> =>
    store.fetching(() => resolveMessage(store, object, type));
  const dataspace = placed.dataspace ?? ((await stored(MESSAGE.dataspace)) as Resolved).body;
  const messages: NewMessage[] = [
    { type: MESSAGE.dataspace, flags: 0, body: dataspace },
    projection
      ? { type: MESSAGE.datatype, flags: CONSTANT, body: encodeDatatype(projection.type) }
      : await datatypeMessage(context, place, object),
    { type: MESSAGE.layout, flags: 0, body: placed.layout },
  ];
  for (const type of [MESSAGE.fill, MESSAGE.oldFill]) {
    const fill = await stored(type);
    if (fill) messages.push({ type, flags: CONSTANT, body: await copy.fillMessage(type, fill, placed.allocation) });
  }
  const filters = placed.filters ?? (await stored(MESSAGE.filters))?.body;
  if (filters?.length) messages.push({ type: MESSAGE.filters, flags: CONSTANT, body: filters });
  return messages;
}

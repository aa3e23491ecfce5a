import {
  type ArrayReader,
  type ArrayWriter,
  type DType,
  NdError,
  type NdVec,
  type Shape,
  shapeSize,
  showShape,
  type Table,
} from "ndvec";
import type { Source, Target } from "ndvec/io";
import { isTableValue, writeTableAttribute } from "./dataset/attribute-encode.ts";
import type { Dataset } from "./dataset/dataset.ts";
import { describe, list } from "./dataset/describe.ts";
import type { Draft } from "./dataset/draft.ts";
import { prepareAppend, prepareAppendRows, prepareResize } from "./dataset/grow.ts";
import { openDataset } from "./dataset/open.ts";
import { planArray } from "./dataset/plan.ts";
import { arrayDtype, warnOfRounding } from "./dataset/read-array.ts";
import { describeColumns, readTable } from "./dataset/read-table.ts";
import { checkVec, prepareBlock, writeArray } from "./dataset/write-array.ts";
import { checkRows, describeTable, planTable, startTable, writeRows } from "./dataset/write-table.ts";
import { removeAttribute, vecOf, writeAttribute } from "./groups/attribute-edits.ts";
import { attributeNames, readAttribute, readAttributeTable } from "./groups/attributes.ts";
import { editable, makeGroup } from "./groups/edits.ts";
import { absolutePath, splitPath } from "./groups/place.ts";
import { updateRowCount } from "./groups/table-conventions.ts";
import type { Tree } from "./groups/tree.ts";
import { openTree } from "./open-tree.ts";
import { FileSession } from "./session.ts";
import { arrayWriter, datasetReader, queueRead, tableWriter } from "./streams.ts";
import type {
  CloseOptions,
  DatasetOptions,
  DatasetReadOptions,
  Description,
  FieldDescription,
  Hdf5OpenOptions,
  StorageOptions,
  TableReadOptions,
  TableWriter,
  Value,
} from "./types.ts";
import { checkValues } from "./values/encode.ts";
import type { Leaf } from "./values/fields.ts";

/**
 * An open HDF5 file. A name is absolute with a leading `/`, and otherwise relative to the current group. Calls take
 * effect in the order made, awaited or not; a vec must not change until the call that writes it has resolved.
 *
 * @example
 * ```ts
 * const file = await Hdf5File.open("scan.h5", { mode: "open" });
 * await file.write("raw/cube", cube, { compression: 4 });
 * file.setAttribute("raw/cube", "unit", "K");
 * const plane = await file.readBlock("raw/cube", [10, 0, 0], [1, 512, 512]);
 * await file.close();
 * ```
 */
export class Hdf5File {
  readonly #session: FileSession;
  #group = "/";

  private constructor(session: FileSession) {
    this.#session = session;
  }

  /** Opens a path, URL, Blob, stream or bytes. The modes "new" and "open" take a `Target`. */
  static async open(source: Source | Target, options: Hdf5OpenOptions = {}): Promise<Hdf5File> {
    return new Hdf5File(new FileSession(await openTree(source, options), options));
  }

  #path(name: string): string {
    return this.#session.now(this.#group, () => absolutePath(this.#group, name));
  }

  #query<T>(name: string, call: (tree: Tree, path: string) => T): T {
    const path = this.#path(name);
    return this.#session.now(path, (tree) => call(tree, path));
  }

  #change<T>(name: string, call: (tree: Tree, path: string) => T): T {
    const path = this.#path(name);
    return this.#session.change(path, (tree) => call(tree, path));
  }

  /** Like `#change`, for a call whose failure leaves a new file incomplete. */
  #add<T>(name: string, call: (tree: Tree, path: string) => T, attribute?: string): T {
    const session = this.#session;
    const path = session.adding(() => this.#path(name), "");
    return session.adding(() => session.change(path, (tree) => call(tree, path)), path, attribute);
  }

  /** What messages call the file: its path, its name, or its URL without credentials and query. */
  filename(): string {
    return this.#session.name;
  }

  /** Whether the file is open. This is false as soon as `close` or `abort` has been called. */
  isOpen(): boolean {
    return this.#session.isOpen;
  }

  /** The absolute path of the current group. */
  pwd(): string {
    return this.#path(".");
  }

  /** Makes an existing group the current one. */
  cd(group: string): void {
    this.#query(group, (tree, path) => tree.locateAs("group", path));
    this.#group = this.#path(group);
  }

  /** Makes a group the current one, after creating it and its parents if they are missing. */
  cdMk(group: string): void {
    if (!this.#session.adding(() => this.exists(group), "")) this.mkdir(group);
    this.cd(group);
  }

  /** Makes the parent the current group. At the root it returns false. */
  cdUp(): boolean {
    const [parent, name] = splitPath(this.pwd());
    this.#group = parent;
    return name !== "";
  }

  /** Makes the root the current group. */
  root(): void {
    this.#group = this.#path("/");
  }

  /** Creates a group and its parents, where they are missing. */
  mkdir(group: string): void {
    this.#add(group, makeGroup);
  }

  /**
   * The datasets of a group, and its groups with a trailing `/`. A link counts as what it leads to, if it can be
   * followed.
   */
  ls(group = "."): string[] {
    return this.#query(group, (tree, path) => list(tree, path, this.#session.warner(path)));
  }

  /** The name of every link in a group, whatever it leads to. With {@link describe}, it walks a whole file. */
  members(group = "."): string[] {
    return this.#query(group, (tree, path) => tree.members(tree.locateAs("group", path)));
  }

  /** Whether a name leads to an object. */
  exists(name: string): boolean {
    return this.#query(name, (tree, path) => tree.kindAt(path) !== undefined);
  }

  /** What a name stands for. A soft or external link is described as a link, unless `follow` is set. */
  describe(name: string, { follow = false }: { follow?: boolean } = {}): Description {
    return this.#query(name, (tree, path) => describe(tree, path, follow));
  }

  /** The number of axes of a dataset. */
  getDatasetDimensions(name: string): number {
    return this.#query(name, openDataset).shape.length;
  }

  /** The extents of a dataset, in C order. */
  getDatasetShape(name: string): number[] {
    return [...this.#query(name, openDataset).latestShape];
  }

  /** The dtype that `read` gives. Throws `unsupported` for a table. */
  getDatasetDtype(name: string): DType {
    return this.#query(name, (tree, path) => arrayDtype(openDataset(tree, path)));
  }

  /** The shape of a dataset's chunks, if it has any. */
  getChunkShape(name: string): number[] | undefined {
    return this.#query(name, openDataset).chunks;
  }

  /** The names of the attributes of a dataset or a group. */
  listAttributes(object: string): string[] {
    return this.#query(object, (tree, path) => [...attributeNames(tree, tree.locate(path))].sort());
  }

  /** An attribute: a scalar as its value, and anything else as a vec. */
  getAttribute(object: string, name: string): Value | NdVec {
    const values = this.getAttributeVec(object, name);
    return values.ndim === 0 ? values.get() : values;
  }

  /** An attribute as a vec, which tells the dtype of a scalar too. */
  getAttributeVec(object: string, name: string): NdVec {
    return this.#query(object, (tree, path) => readAttribute(tree, tree.locate(path), name));
  }

  /** A compound attribute as a table, or a variable-length one as a table of one column. */
  getAttributeTable(object: string, name: string): Table {
    return this.#query(object, (tree, path) => readAttributeTable(tree, tree.locate(path), name));
  }

  /**
   * Sets or replaces an attribute. A number is stored as float64 and a bigint as int64; a rank-0 vec chooses the dtype.
   * A table is stored as a compound.
   */
  setAttribute(object: string, name: string, value: Value | NdVec | Table): void {
    const set = (tree: Tree, path: string): void => {
      const place = tree.locate(path);
      if (isTableValue(value)) writeTableAttribute(tree, place, name, value, this.#session.warner(path));
      else writeAttribute(tree, place, name, vecOf(value));
      this.#session.failures.clearFailure(path, name);
    };
    this.#add(object, set, String(name));
  }

  /** Removes an attribute. */
  removeAttribute(object: string, name: string): void {
    this.#change(object, (tree, path) => removeAttribute(tree, tree.locate(path), name));
  }

  #openArray(name: string): [string, Dataset] {
    return this.#query(name, (tree, path) => {
      const dataset = openDataset(tree, path);
      arrayDtype(dataset);
      warnOfRounding(dataset.fields[0], this.#session.warner(path));
      return [path, dataset];
    });
  }

  /** A dataset as an array that is read by blocks, for `copyArray` and `readSlabs`. It lasts while the file is open. */
  reader(name: string): ArrayReader {
    return datasetReader(this.#session, this.#openArray(name));
  }

  /** Reads a whole dataset, in its stored dtype or into a vec. */
  read<D extends DType>(name: string, options: DatasetReadOptions & { into: NdVec<D> }): Promise<NdVec<D>>;
  read(name: string, options?: DatasetReadOptions): Promise<NdVec>;
  async read(name: string, { into, signal }: DatasetReadOptions = {}): Promise<NdVec> {
    return queueRead(this.#session, this.#openArray(name), { into, signal });
  }

  /**
   * Reads the box of `shape` at `offset`. Only the chunks that it touches are decoded, and they are kept for the next.
   */
  readBlock<D extends DType>(
    name: string,
    offset: Shape,
    shape: Shape,
    options: DatasetReadOptions & { into: NdVec<D> },
  ): Promise<NdVec<D>>;
  readBlock(name: string, offset: Shape, shape: Shape, options?: DatasetReadOptions): Promise<NdVec>;
  async readBlock(name: string, offset: Shape, shape: Shape, options: DatasetReadOptions = {}): Promise<NdVec> {
    return queueRead(this.#session, this.#openArray(name), {
      offset,
      shape,
      into: options.into,
      signal: options.signal,
    });
  }

  /** The value of a scalar, or of any dataset of one element. */
  async readAtomic(name: string): Promise<Value> {
    const reader = this.reader(name);
    if (shapeSize(reader.shape) === 1) return (await reader.read()).at(0);
    const where = this.#session.where(this.#path(name));
    throw new NdError("invalid-argument", `${where}: it has the shape ${showShape(reader.shape)}, not one element`);
  }

  /** Reads a compound dataset, or a variable-length one as one column. A nested member is the column `outer.inner`. */
  async readTable(name: string, options: TableReadOptions = {}): Promise<Table> {
    const session = this.#session;
    return this.#query(name, (tree, path) => {
      const dataset = openDataset(tree, path);
      const columns = describeColumns(tree, dataset);
      const call = { ...options };
      for (const field of dataset.fields) warnOfRounding(field, session.warner(path));
      return session.read(path, () => readTable(dataset, columns, call, session.where(path)));
    });
  }

  /** Writes a vec as a dataset, in the place of any dataset of that name. */
  async write(name: string, values: NdVec, options: StorageOptions = {}): Promise<void> {
    const draft = this.#add(name, (tree, path) => {
      const plan = planArray(editable(tree), checkVec(values).shape, values.dtype, options);
      checkValues(plan.type as Leaf, values);
      return this.#session.drafts.start(path, plan);
    });
    const origin = values.shape.map(() => 0);
    await this.#session.fill(draft, () => writeArray(draft.dataset, origin, values));
  }

  /** Writes one value as a scalar dataset. A number is stored as float64 and a bigint as int64. */
  async writeAtomic(name: string, value: Value): Promise<void> {
    const values = this.#add(name, () => vecOf(value));
    await this.write(name, values);
  }

  #draftArray(name: string, shape: Shape, dtype: DType, options: DatasetOptions): Draft {
    return this.#add(name, (tree, path) =>
      this.#session.drafts.start(path, planArray(editable(tree), shape, dtype, options)),
    );
  }

  /** Creates a dataset without writing its data, in the place of any dataset of that name. */
  async createDataset(name: string, shape: Shape, dtype: DType, options: DatasetOptions = {}): Promise<void> {
    await this.#session.fill(this.#draftArray(name, shape, dtype, options), () => {});
  }

  /** Changes an existing dataset. `prepare` checks the change now, and returns the step that is queued to store it. */
  #overwrite(
    name: string,
    prepare: (dataset: Dataset, tree: Tree, path: string) => () => Promise<void>,
  ): Promise<void> {
    return this.#add(name, (tree, path) => this.#session.overwrite(path, prepare(openDataset(tree, path), tree, path)));
  }

  /** Writes a block into an existing dataset, converted to its dtype. A block that is refused changes nothing. */
  async writeBlock(name: string, offset: Shape, block: NdVec): Promise<void> {
    await this.#overwrite(name, (dataset) => prepareBlock(dataset, offset, block));
  }

  /**
   * Gives a chunked dataset another shape, within its `maxShape`. New elements read as the fill value, and elements
   * outside the new shape are discarded.
   */
  async resize(name: string, shape: Shape): Promise<void> {
    await this.#overwrite(name, (dataset, tree) => {
      const resize = prepareResize(dataset, shape);
      updateRowCount(tree, dataset.place, shape[0]);
      return resize;
    });
  }

  /**
   * Adds to the end of a dataset's first axis: a block of its rank, or one element of that axis.
   *
   * @example
   * ```ts
   * await file.createDataset("frames", [0, 512, 512], "uint16", { maxShape: [Infinity, 512, 512] });
   * await file.append("frames", frame);
   * ```
   */
  async append(name: string, values: NdVec): Promise<void> {
    await this.#overwrite(name, (dataset) => prepareAppend(dataset, values));
  }

  /** Adds rows to the end of a table. They have every column, by name; values convert to the column's dtype. */
  async appendRows(name: string, rows: Table): Promise<void> {
    await this.#overwrite(name, (dataset, tree, path) => {
      const append = prepareAppendRows(dataset, describeColumns(tree, dataset), rows, this.#session.warner(path));
      updateRowCount(tree, dataset.place, dataset.latestShape[0]);
      return append;
    });
  }

  /** Creates a dataset as `createDataset` does, for `copyArray`. Its `abort` puts back a dataset that it replaced. */
  async writer(name: string, shape: Shape, dtype: DType, options: DatasetOptions = {}): Promise<ArrayWriter> {
    return arrayWriter(this.#session, this.#draftArray(name, shape, dtype, options), shape, dtype);
  }

  /** Writes a table as a compound dataset, in the place of any dataset of that name. */
  async writeTable(name: string, rows: Table, options: StorageOptions = {}): Promise<void> {
    const session = this.#session;
    await this.#add(name, (tree, path) => {
      const plan = planTable(describeTable(rows), rows.rowCount, options, session.warner(path));
      const checked = checkRows(plan.type, tree.store.limits, rows, session.warner(path));
      const draft = startTable(tree, session.drafts, path, plan);
      return session.fill(draft, () => writeRows(draft.dataset, 0, checked));
    });
  }

  /** Creates a compound dataset of `rowCount` rows, to be written by batches. `columns` can be the first batch. */
  async tableWriter(
    name: string,
    columns: Table | readonly FieldDescription[],
    rowCount: number,
    options: StorageOptions = {},
  ): Promise<TableWriter> {
    const session = this.#session;
    return this.#add(name, (tree, path) => {
      const fields: readonly FieldDescription[] = Array.isArray(columns) ? columns : describeTable(columns as Table);
      const plan = planTable(fields, rowCount, options, session.warner(path));
      return tableWriter(session, startTable(tree, session.drafts, path, plan), rowCount);
    });
  }

  /** Removes a name: a dataset, a link, or a group with all in it. The file does not shrink. */
  async remove(name: string): Promise<void> {
    const session = this.#session;
    await this.#change(name, (_, path) => session.discard(path, session.drafts.remove(path, session.warner(path))));
  }

  /** Writes every change to the disk, leaving a complete file there. A new file replaces its target at this point. */
  flushToDisk(): Promise<void> {
    return this.#session.flush();
  }

  /**
   * Waits for the calls made so far, stores every change and closes the file. Calling it again does nothing. If a write
   * into a file of mode "new" has failed, an older file of that name is kept instead, and this rejects.
   */
  close(options?: CloseOptions): Promise<void> {
    return this.#session.end(options?.force === true ? "force" : "close");
  }

  /** Closes the file and drops the changes since the last flush. A new file that was never flushed leaves no trace. */
  abort(): Promise<void> {
    return this.#session.end("abort");
  }

  /** Closes the file at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.#session.end("dispose");
  }
}

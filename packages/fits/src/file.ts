import {
  type ArrayReader,
  type ArrayWriter,
  type DType,
  NdError,
  type NdVec,
  type ProgressOptions,
  type Shape,
  type Table,
} from "ndvec";
import { type ByteSource, offerRawRead, type Source, type Target } from "ndvec/io";
import type { Editor } from "./edit/editor.ts";
import { verifyStored } from "./hdu/checksum.ts";
import { type ChecksumReport, describeHdu, type HduInfo, type HduType } from "./hdu/describe.ts";
import type { Hdu } from "./hdu/hdu.ts";
import type { OpenFile } from "./hdu/open-file.ts";
import { openReading, tableReader } from "./hdu/open-reading.ts";
import type { FitsHeader } from "./header/header.ts";
import { plainPixels, readPixels, scalingOf } from "./image/read-image.ts";
import { lazy } from "./lazy.ts";
import type {
  BatchOptions,
  FitsOpenOptions,
  ImageReadOptions,
  ImageWriteOptions,
  TableReadOptions,
  WriteOptions,
} from "./options.ts";
import { batchRanges } from "./table/select.ts";
import { quoted } from "./text.ts";

const loadEditor = lazy(() => import("./edit/open-writing.ts"));

/**
 * An open FITS file, with one current HDU. Calls take effect in the order made, awaited or not.
 *
 * @example
 * ```ts
 * const file = await FitsFile.open("m13.fits");
 * file.reachHdu("SCI");
 * const cutout = await file.read({ offset: [100, 100], shape: [64, 64] });
 * await file.close();
 * ```
 */
export class FitsFile {
  readonly #file: OpenFile;
  /** The source of a file that is open for reading, or the editor of one that is open for writing. */
  readonly #backing: ByteSource | Editor;
  #closing: Promise<void> | undefined;

  private constructor(file: OpenFile, backing: ByteSource | Editor) {
    this.#file = file;
    this.#backing = backing;
  }

  /** Opens a file at HDU 0, reading only its headers. To write or update, give a `Target`. */
  static async open(source: Source | Target, options: FitsOpenOptions = {}): Promise<FitsFile> {
    const { mode = "read" } = options;
    if (mode === "read") {
      const { file, source: opened } = await openReading(source as Source, options);
      return new FitsFile(file, opened);
    }
    if (mode !== "write" && mode !== "update") {
      throw new NdError("invalid-argument", `the mode is "read", "write" or "update", not ${quoted(mode)}`);
    }
    const { openWriting } = await loadEditor();
    const { file, editor } = await openWriting(source as Target, options);
    return new FitsFile(file, editor);
  }

  /** The path or name of the file. */
  filename(): string {
    return this.#file.name;
  }

  /** False once `close` or `abort` has been called. */
  isOpen(): boolean {
    return this.#file.isOpen;
  }

  /** The number of HDUs. */
  hduCount(): number {
    this.#file.checkOpen();
    return this.#file.hdus.length;
  }

  /** The index of the current HDU; the primary is 0. */
  currentHdu(): number {
    return this.#file.hdu().index;
  }

  /**
   * Goes to an HDU by index, or by EXTNAME and, if given, EXTVER. An index past the end is `out-of-range` when reading,
   * and adds empty HDUs when writing.
   */
  reachHdu(id: number | string, version?: number): void {
    const file = this.#file;
    file.checkOpen();
    if (file.isWritable && Number.isInteger(id)) this.#editor().extendTo(id as number);
    file.current = file.indexOf(id, version);
  }

  /** Removes the current HDU, which cannot be the primary. The next one becomes current, or else the last. */
  removeHdu(): void {
    this.#editor().remove();
  }

  /** What the current HDU holds. A compressed image is an image, and random groups are a table. */
  hduType(): HduType {
    return this.#file.hdu().layout().type;
  }

  /** The number of axes of the current image; 0 for any other HDU. */
  axisCount(): number {
    return this.imageDims().length;
  }

  /** The shape of the current image, in C order; `[]` for any other HDU. */
  imageDims(): number[] {
    const layout = this.#file.hdu().layout();
    return layout.type === "image" ? [...layout.shape] : [];
  }

  /** The name and type of the current HDU, with the dtype and compression of an image or the columns of a table. */
  describe(): HduInfo {
    return describeHdu(this.#file.hdu());
  }

  /** The number of bytes of the current HDU's data that are missing because the file is cut short. Normally 0. */
  missingBytes(): number {
    const { stored, content } = this.#file.hdu();
    return (stored?.content === content && stored.missingBytes) || 0;
  }

  /** The header of the current HDU. Changes to it are stored at the next `flush` or `close`. */
  get header(): FitsHeader {
    const { header, fault } = this.#file.hdu();
    if (fault && header.cards.length === 0) throw fault;
    return header;
  }

  /** Gives the current HDU the cards of another header in place of its own. The structural keywords stay. */
  replaceHeader(header: FitsHeader): void {
    this.#editor().replaceHeader(header);
  }

  /**
   * Corrects how the stored values of the current HDU are read, and leaves them as they are. The key is BSCALE, BZERO,
   * BLANK, TSCALn, TZEROn, TNULLn, PSCALn or PZEROn. `undefined` removes the card.
   */
  setScaling(key: string, value: number | bigint | string | undefined): void {
    this.#editor().setScaling(key, value);
  }

  /** Returns a function that reads the HDU's present image, even if the HDU is written over or removed later. */
  #imageReader(hdu: Hdu, raw?: boolean): ArrayReader["read"] {
    const layout = hdu.expect("image");
    const { content } = hdu;
    return async ({ offset, shape, into, signal } = {}) => {
      // The arrays are copied, since the caller may change them before the queued read starts.
      const options = { offset: offset && Array.from(offset), shape: shape && Array.from(shape), into, signal, raw };
      return this.#file.read(() => readPixels(content, layout, options, hdu));
    };
  }

  /** Reads the current image, or a region of it. */
  async read(options: ImageReadOptions = {}): Promise<NdVec> {
    return this.#imageReader(this.#file.hdu(), options.raw)(options);
  }

  /** A reader of the current image. It stays with that image when the file moves on to another HDU. */
  reader({ raw }: { raw?: boolean } = {}): ArrayReader {
    const hdu = this.#file.hdu();
    const layout = hdu.expect("image");
    const { content } = hdu;
    const scaling = scalingOf(layout, raw);
    const reader: ArrayReader = {
      shape: [...layout.shape],
      dtype: scaling.dtype,
      chunkShape: layout.tiles && [...layout.tiles.shape],
      read: this.#imageReader(hdu, raw),
    };
    if (layout.tiles || scaling.kind === "linear" || this.#file.isWritable) return reader;
    return offerRawRead(reader, () =>
      this.#file.read(async () => plainPixels(content, layout.shape, scaling, hdu.where)),
    );
  }

  /**
   * Makes the current HDU this image, keeping its other cards. A compressed image cannot be the primary HDU: written
   * there, it goes to a new extension, which becomes current. The vec must not change until this resolves.
   */
  async write(image: NdVec, options: ImageWriteOptions = {}): Promise<void> {
    return this.#editor().writeImage(image, options);
  }

  /**
   * Like `write`, for an image that is written block by block. What is not written is 0. Close the writer before the
   * file is flushed.
   */
  async createImage(shape: Shape, dtype: DType, options: ImageWriteOptions = {}): Promise<ArrayWriter> {
    return this.#editor().createImage(shape, dtype, options);
  }

  /** Reads the current table, or some of its columns and rows. */
  async readTable(options: TableReadOptions = {}): Promise<Table> {
    const read = tableReader(this.#file.hdu());
    const { columns, rows } = options;
    const chosen = { ...options, ...structuredClone({ columns, rows }) };
    return this.#file.read(() => read(chosen));
  }

  /** Reads the current table a batch of rows at a time, in bounded memory. No rows give one empty batch. */
  readBatches(options: BatchOptions = {}): AsyncGenerator<Table, void> {
    const file = this.#file;
    const hdu = file.hdu();
    const read = tableReader(hdu);
    const ranges = batchRanges(hdu.expect("table"), options, hdu.where);
    return (async function* batches() {
      for (const rows of ranges) yield await file.read(() => read({ ...options, rows }));
    })();
  }

  /** Makes the current HDU this table. Written at HDU 0, it goes to a new extension, which becomes current. */
  async writeTable(table: Pick<Table, "columns">, options: WriteOptions = {}): Promise<void> {
    return this.#editor().writeTable(table, options);
  }

  /** Adds rows to the current table, which has the same columns. String columns widen as needed. */
  async appendRows(rows: Pick<Table, "columns">, options: Pick<WriteOptions, "raw" | "signal"> = {}): Promise<void> {
    return this.#editor().appendRows(rows, options);
  }

  /**
   * Adds CHECKSUM and DATASUM cards to the current HDU. An HDU that has these cards gets new sums whenever it changes.
   */
  addChecksum(): void {
    this.#editor().addChecksum();
  }

  /** Checks the current HDU against its CHECKSUM and DATASUM. Flush first if it has been changed. */
  async verifyChecksum({ signal }: { signal?: AbortSignal } = {}): Promise<ChecksumReport> {
    const hdu = this.#file.hdu();
    const { revision, fault, where } = hdu;
    if (fault) throw fault;
    return this.#file.read(async () => {
      if (hdu.stored?.revision === revision) return verifyStored(hdu.stored, where, signal);
      throw new NdError("invalid-argument", `${where}: the HDU has changes that are not stored; flush first`);
    });
  }

  /** Writes all changes to the disk. A new file appears under its name at the first flush. */
  async flush(): Promise<void> {
    this.#file.checkOpen();
    if (this.#file.isWritable) await this.#editor().flush();
  }

  /** Stores all changes and closes the file. After a write has failed, it stores nothing and rejects. */
  close(): Promise<void> {
    return this.#closeOnce(false);
  }

  /** Closes the file, and discards all changes since the last flush. A new file that was never flushed is not made. */
  abort(): Promise<void> {
    return this.#closeOnce(true);
  }

  /** Closes the file. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal The current HDU. */
  get hdu(): Hdu {
    return this.#file.hdu();
  }

  /** @internal Makes the current HDU a copy of one of another file, byte for byte. */
  async copyHdu(from: Hdu, options: ProgressOptions): Promise<void> {
    return this.#editor().copyHdu(from, options);
  }

  #editor(): Editor {
    this.#file.checkWritable();
    return this.#backing as Editor;
  }

  #closeOnce(discard: boolean): Promise<void> {
    if (this.#closing) return this.#closing;
    const file = this.#file;
    const backing = this.#backing;
    const ending =
      "end" in backing && file.isWritable
        ? backing.end(discard)
        : file.queue.exclusive(() => (backing as ByteSource).close());
    file.isOpen = false;
    this.#closing = ending.catch(() => {});
    return ending.then();
  }
}

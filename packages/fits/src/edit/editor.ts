import {
  type ArrayWriter,
  type DType,
  isVec,
  NdError,
  type NdVec,
  type ProgressOptions,
  type Shape,
  type Table,
} from "ndvec";
import { checkLimit, withPlace } from "ndvec/io";
import type { Hdu } from "../hdu/hdu.ts";
import type { OpenFile } from "../hdu/open-file.ts";
import { composeHeader, type NewCard } from "../header/compose.ts";
import { cardKey } from "../header/format-card.ts";
import type { FitsHeader } from "../header/header.ts";
import { COLUMN_LABEL, isCompressionKey, isStructuralKey, MANDATORY } from "../header/keywords.ts";
import { imageHeader } from "../image/image-header.ts";
import type { ImageWriter } from "../image/image-writer.ts";
import type { ImageWriteOptions, WriteOptions } from "../options.ts";
import { baseHeader } from "./base-header.ts";
import { Draft } from "./draft.ts";
import { putCopy } from "./put-copy.ts";
import { putImage } from "./put-image.ts";
import { appendTable, putTable } from "./put-table.ts";
import { type ScalingValue, withScaling } from "./set-scaling.ts";
import type { Storage } from "./storage.ts";

/** Implements the methods of `FitsFile` that change the file. */
export class Editor {
  readonly #file: OpenFile;
  readonly #draft: Draft;
  /** The open image writers, and their HDUs. */
  readonly #writers = new Map<ImageWriter, Hdu>();
  /** Whether a write has been refused or aborted. */
  #hasRejectedData = false;
  /** Whether a write has been accepted, or the file has been flushed. */
  #hasAcceptedData: boolean;

  constructor(file: OpenFile, storage: Storage, wantsChecksum?: boolean) {
    this.#file = file;
    this.#draft = new Draft(file, storage, wantsChecksum);
    this.#hasAcceptedData = storage.isPublished;
  }

  extendTo(index: number): void {
    const { hdus, limits, name } = this.#file;
    checkLimit(limits, "hdus", index + 1, name);
    while (hdus.length <= index) this.#draft.insert(hdus.length);
  }

  remove(): void {
    const hdu = this.#file.hdu();
    if (hdu.index === 0) throw new NdError("invalid-argument", `${hdu.where}: the primary HDU cannot be removed`);
    this.#draft.releaseAtFlush(hdu.content);
    this.#draft.remove(hdu);
  }

  addChecksum(): void {
    const hdu = this.#file.hdu();
    if (hdu.fault) throw hdu.fault;
    this.#draft.addChecksum(hdu, true);
    hdu.changed("CHECKSUM");
  }

  replaceHeader(header: FitsHeader): void {
    const hdu = this.#file.hdu();
    const { type } = hdu.layout();
    try {
      const base = baseHeader(undefined, header, hdu);
      const describesData = (key: string): boolean =>
        isStructuralKey(key) || isCompressionKey(key, hdu.content.container);
      const dataCards = hdu.header.cards
        .filter(({ key }) => describesData(key) || (type === "table" && COLUMN_LABEL.test(key) && !base.has(key)))
        .map(({ key, value, comment }): NewCard => [key, value, comment.replace(/[^ -~]/g, "?")]);
      const mandatory = dataCards.filter(([key]) => MANDATORY.test(key));
      const others = dataCards.filter(([key]) => !MANDATORY.test(key));
      // In an HDU without data, BITPIX and the scaling describe nothing, so they are taken from the given header.
      const entries =
        type === "empty"
          ? imageHeader(base, [], "uint8", { isPrimary: hdu.index === 0, keepFormat: true })
          : composeHeader(base.entries(), mandatory, others, (key) => !describesData(key));
      this.#draft.setHeaderAndData(hdu, entries, hdu.content);
    } catch (error) {
      throw withPlace(error, hdu.where);
    }
  }

  setScaling(key: string, value: ScalingValue): void {
    const hdu = this.#file.hdu();
    try {
      this.#checkNoWriter(hdu);
      this.#draft.setHeaderAndData(hdu, withScaling(hdu, cardKey(key), value), hdu.content);
      this.#draft.tablesWithChosenNulls.delete(hdu);
    } catch (error) {
      throw withPlace(error, hdu.where);
    }
  }

  async writeImage(image: NdVec, options: ImageWriteOptions): Promise<void> {
    const writer = this.#startWrite(options, () => {
      if (!isVec(image)) throw new NdError("invalid-argument", "an image is a vec; fromData(array, shape) makes one");
      return this.#openWriter(image.shape, image.dtype, options);
    });
    const origin = image.shape.map(() => 0);
    await Promise.all([writer.ready, writer.write(origin, image), writer.close()]);
  }

  async createImage(shape: Shape, dtype: DType, options: ImageWriteOptions): Promise<ArrayWriter> {
    const writer = this.#startWrite(options, () =>
      this.#openWriter(Array.isArray(shape) ? [...shape] : shape, dtype, options),
    );
    await writer.ready;
    return writer;
  }

  writeTable(table: Pick<Table, "columns">, options: WriteOptions): Promise<void> {
    const written = this.#startWrite(options, () => putTable(this.#draft, table, options));
    this.#hasAcceptedData = true;
    return written;
  }

  appendRows(rows: Pick<Table, "columns">, options: WriteOptions): Promise<void> {
    return this.#startWrite(options, () => appendTable(this.#draft, rows, options));
  }

  copyHdu(from: Hdu, options: ProgressOptions): Promise<void> {
    this.#hasAcceptedData = true;
    return putCopy(this.#draft, from, options);
  }

  flush(): Promise<void> {
    const [busy] = this.#writers.values();
    if (busy) {
      throw new NdError(
        "invalid-argument",
        `${busy.where}: close or abort the image writer before the file is flushed`,
      );
    }
    this.#hasAcceptedData = true;
    return this.#draft.commit(false);
  }

  /** Stores or discards the changes, and closes the file. */
  async end(discard: boolean): Promise<void> {
    const steps: Promise<void>[] = [];
    const unfinished = [...this.#writers].find(([writer]) => !writer.isComplete)?.[1];
    for (const writer of [...this.#writers.keys()]) steps.push(discard || unfinished ? writer.abort() : writer.close());
    // A new file whose only data was refused must not take the place of an older one.
    const hasNoData = this.#hasRejectedData && !this.#hasAcceptedData;
    if (!discard && !unfinished && !hasNoData) steps.push(this.#draft.commit(true));
    steps.push(this.#file.queue.exclusive(() => this.#draft.storage.release()));
    for (const step of await Promise.allSettled(steps)) if (step.status === "rejected") throw step.reason;
    if (hasNoData && !discard && !unfinished)
      this.#file.warn(`${this.#file.name}: not written, since no data reached it`);
    if (unfinished && !discard) {
      const cause = "the image writer was left unfinished, so nothing since the last flush is stored";
      throw new NdError("invalid-argument", `${unfinished.where}: ${cause}`);
    }
  }

  #openWriter(shape: Shape, dtype: DType, options: ImageWriteOptions): ImageWriter {
    const writer = putImage(this.#draft, shape, dtype, options, (isKept) => {
      this.#writers.delete(writer);
      this.#hasAcceptedData ||= isKept;
      this.#hasRejectedData ||= !isKept;
    });
    this.#writers.set(writer, this.#file.hdu());
    return writer;
  }

  #checkNoWriter(hdu: Hdu): void {
    if ([...this.#writers.values()].includes(hdu))
      throw new NdError("invalid-argument", "its image writer is still open");
  }

  /** Starts a write to the current HDU. If `start` refuses the data by throwing, the HDU is unchanged. */
  #startWrite<T>({ signal }: WriteOptions, start: () => T): T {
    const hdu = this.#file.hdu();
    try {
      signal?.throwIfAborted();
      this.#checkNoWriter(hdu);
      return start();
    } catch (error) {
      this.#hasRejectedData = true;
      throw withPlace(error, hdu.where);
    }
  }
}

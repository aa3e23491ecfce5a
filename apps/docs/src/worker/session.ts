import { type DataFile, type OpenOptions, open, type TableItem } from "@x/formats";
import { transfer } from "comlink";
import { shapeSize } from "ndvec";
import { planeExtents } from "../frame.ts";
import type { Box, Cells, Details, Layer, Listing, Look, Opened, Overview, Plane, SaveRequest } from "../protocol.ts";
import { messageOf } from "../wording.ts";
import { ArrayView } from "./array-view.ts";
import { arrayCells, tableCells } from "./cells.ts";
import { Contents } from "./contents.ts";
import { fieldsOf } from "./fields.ts";
import { drawDetail, drawOverview } from "./pictures.ts";
import { save } from "./save.ts";

/** Past these, a message is better than a tab that runs out of memory. */
const LIMITS = { arrayBytes: 2 ** 31, inflatedBytes: 2 ** 31 };

/** The one array that the files make together; or else the first of them, if that is a file by itself. */
async function openFiles(files: File[], options: OpenOptions): Promise<DataFile> {
  try {
    return await open(files, options);
  } catch (error) {
    const first = files.length > 1 && (await open(files[0], options).catch(() => undefined));
    if (!first) throw error;
    options.onWarning?.(`Only ${files[0].name} is shown: ${messageOf(error)}`);
    return first;
  }
}

/** All that the page can ask of a worker. A worker opens one file, and ends with it. */
export class Session {
  #open: { file: DataFile; contents: Contents } | undefined;
  #last: { id: string; data: Promise<ArrayView | TableItem | undefined> } | undefined;
  #saving = new AbortController();
  #warn: (message: string) => void = () => {};

  async open(given: File[] | "sample", onWarning: (message: string) => void): Promise<Opened> {
    this.#warn = (message) => onWarning(message);
    const files = given === "sample" ? [await (await import("./sample/file.ts")).sampleFile()] : given;
    const file = await openFiles(files, { onWarning: this.#warn, limits: LIMITS });
    this.#open = { file, contents: new Contents(file) };
    const used = files.filter(({ name }) => file.files.includes(name));
    return {
      name: files[0].name,
      format: file.title,
      bytes: used.reduce((sum, { size }) => sum + size, 0),
      start: await this.#open.contents.startPath(),
    };
  }

  list(group: string | undefined, start: number, count: number): Promise<Listing> {
    return this.#opened().contents.list(group, start, count);
  }

  async details(id: string): Promise<Details> {
    let details: Details = { fieldsTitle: "Attributes", fields: [], isImage: false };
    try {
      details = { ...details, ...(await fieldsOf(await this.#opened().contents.item(id))) };
      const data = await this.#data(id);
      if (!data) return details;
      if (!(data instanceof ArrayView))
        return { ...details, grid: { rows: data.rowCount, columns: data.columns.length } };
      const { frame, reader } = data;
      if (shapeSize(frame.shape) === 0) return details;
      return {
        ...details,
        frame,
        grid: planeExtents(frame),
        isImage: frame.shape.length > 1 && reader.dtype !== "string",
      };
    } catch (error) {
      return { ...details, fault: messageOf(error) };
    }
  }

  async overview(id: string, plane: Plane, look: Look): Promise<Overview> {
    const layer = await drawOverview(await this.#array(id), plane, look);
    return transfer(layer, [layer.bitmap]);
  }

  async detail(
    id: string,
    plane: Plane,
    look: Look & Pick<Overview, "range">,
    part: Omit<Layer, "bitmap">,
  ): Promise<Layer> {
    const layer = await drawDetail(await this.#array(id), plane, look, part);
    return transfer(layer, [layer.bitmap]);
  }

  async cells(id: string, plane: Plane, box: Box): Promise<Cells> {
    const data = await this.#data(id);
    return data && "rowCount" in data ? tableCells(data, box) : arrayCells(await this.#array(id), plane, box);
  }

  /** Gives nothing if it was cancelled. */
  async save(id: string, request: SaveRequest, onShare: (share: number) => void): Promise<File | undefined> {
    this.#saving = new AbortController();
    const { signal } = this.#saving;
    try {
      const onProgress = ({ done, total }: { done: number; total: number }): void => onShare(done / total);
      return await save(this.#opened().file, await this.#array(id), request, {
        signal,
        onProgress,
        onWarning: this.#warn,
      });
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  cancelSave(): void {
    this.#saving.abort();
  }

  #opened(): { file: DataFile; contents: Contents } {
    if (!this.#open) throw new Error("no file is open");
    return this.#open;
  }

  #data(id: string): Promise<ArrayView | TableItem | undefined> {
    if (this.#last?.id !== id) {
      const data = this.#opened()
        .contents.item(id)
        .then((item) => (item.kind === "array" ? new ArrayView(item) : item.kind === "table" ? item : undefined));
      this.#last = { id, data };
    }
    return this.#last.data;
  }

  async #array(id: string): Promise<ArrayView> {
    const data = await this.#data(id);
    if (!(data instanceof ArrayView)) throw new Error(`${id} is not an array`);
    return data;
  }
}

import type { DataFile, Item, SkyCoordinates } from "@x/formats";
import { type Line, type PlotChoice, type Points, plotVariables, readPoints, suggestPlot } from "@x/preview";
import { transfer } from "comlink";
import { type Progress, shapeSize } from "ndvec";
import { indexAt } from "../plane.ts";
import type * as protocol from "../protocol.ts";
import { messageOf } from "../text.ts";
import { arrayCells, pixelTexts, tableCells } from "./cells.ts";
import { Contents, labelOf, summaryOf } from "./contents.ts";
import { arrayFacts, skyText } from "./coordinates.ts";
import { fieldsOf } from "./fields.ts";
import { openSource } from "./open-source.ts";
import { drawDetail, drawOverview } from "./pictures.ts";
import { PlaneReader } from "./plane-reader.ts";
import { overviewsOf } from "./pyramid.ts";
import { save, saveFormats } from "./save.ts";

/** Beyond these limits the user gets a message, rather than a tab that runs out of memory. */
const LIMITS = { arrayBytes: 2 ** 31, inflatedBytes: 2 ** 31 };

/** The entry on show. */
interface Shown {
  item: Item;
  reader?: PlaneReader;
  sky?: SkyCoordinates;
}

/** Gives the points to the page without a copy. */
function transferred(points: Points): Points {
  const buffers = [points.x, points.y, points.error].flatMap((series) => series?.values.buffer ?? []);
  return transfer(points, [...new Set(buffers)]);
}

/** All that the page can ask of a worker. A worker opens one file, and ends with it. */
export class Session {
  #open: { file: DataFile; contents: Contents } | undefined;
  #last: { id: string; shown: Promise<Shown> } | undefined;
  #saving = new AbortController();
  #plotting = new AbortController();
  #warn: (message: string) => void = () => {};

  async open(source: protocol.Source, onWarning: (message: string) => void): Promise<protocol.Opened> {
    this.#warn = (message) => onWarning(message);
    const { file, ...facts } = await openSource(source, { onWarning: this.#warn, limits: LIMITS });
    this.#open = { file, contents: new Contents(file) };
    return { choices: [], ...facts, ...(await this.#open.contents.start()) };
  }

  list(group: string | undefined, start: number, count: number): Promise<protocol.Listing> {
    return this.#opened().contents.list(group, start, count);
  }

  async details(id: string): Promise<protocol.Details> {
    const details: protocol.Details = { label: id, summary: "", fieldsTitle: "Attributes", fields: [], variables: [] };
    try {
      const { file } = this.#opened();
      const { item, sky } = await this.#shown(id);
      Object.assign(details, { label: labelOf(item), summary: summaryOf(item).summary }, await fieldsOf(item));
      if (item.kind === "table") details.table = { rows: item.rowCount, columns: item.columns.length };
      if (item.kind === "array" && shapeSize(item.shape) > 0) details.array = await arrayFacts(item, file, sky);
      details.variables = (await plotVariables(item, { file })).map(({ read: _, ...facts }) => facts);
      return details;
    } catch (error) {
      return { ...details, errorMessage: messageOf(error) };
    }
  }

  async overview(id: string, plane: protocol.Plane, display: protocol.Display): Promise<protocol.Overview> {
    const layer = await drawOverview(await this.#array(id), plane, display);
    return transfer(layer, [layer.bitmap]);
  }

  async detail(
    id: string,
    plane: protocol.Plane,
    display: protocol.Display,
    part: protocol.SampledBox,
  ): Promise<protocol.Layer> {
    const layer = await drawDetail(await this.#array(id), plane, display, part);
    return transfer(layer, [layer.bitmap]);
  }

  async pixelInfo(id: string, plane: protocol.Plane, place: protocol.Place): Promise<protocol.PixelInfo> {
    const { sky } = await this.#shown(id);
    const values = await pixelTexts(await this.#array(id), plane, place);
    return { values, sky: sky && (await skyText(sky, indexAt(plane, place))) };
  }

  async cells(id: string, plane: protocol.Plane, box: protocol.Box): Promise<protocol.Cells> {
    const { item } = await this.#shown(id);
    return item.kind === "table" ? tableCells(item, box) : arrayCells(await this.#array(id), plane, box);
  }

  /** The points of some variables of an entry, or of one line through its array. */
  async points(id: string, wanted: { choice?: PlotChoice; line?: Line }): Promise<Points> {
    this.#plotting = new AbortController();
    const { signal } = this.#plotting;
    const { item } = await this.#shown(id);
    const variables = await plotVariables(item, { file: this.#opened().file, line: wanted.line });
    return transferred(await readPoints(variables, wanted.choice ?? suggestPlot(variables), { signal }));
  }

  cancelPoints(): void {
    this.#plotting.abort();
  }

  saveFormats(): protocol.SaveFormat[] {
    return saveFormats();
  }

  /** Gives nothing if it was cancelled. */
  async save(
    request: protocol.SaveRequest,
    onFraction: (fraction: number) => void,
  ): Promise<protocol.Saved | undefined> {
    this.#saving = new AbortController();
    const { signal } = this.#saving;
    try {
      const onProgress = ({ done, total }: Progress): void => onFraction(done / total || 0);
      return await save(this.#opened().file, request, { signal, onProgress });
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

  #shown(id: string): Promise<Shown> {
    if (this.#last?.id !== id) this.#last = { id, shown: this.#load(id) };
    return this.#last.shown;
  }

  async #load(id: string): Promise<Shown> {
    const { file, contents } = this.#opened();
    const item = await contents.item(id);
    if (item.kind !== "array") return { item };
    const sky = await item.sky?.().catch((error) => void this.#warn(`No sky coordinates: ${messageOf(error)}`));
    return { item, reader: new PlaneReader(item, () => overviewsOf(item, file)), sky };
  }

  async #array(id: string): Promise<PlaneReader> {
    const { reader } = await this.#shown(id);
    if (!reader) throw new Error(`${id} is not an array`);
    return reader;
  }
}

import type { DataFile, Item, SkyCoordinates } from "@x/formats";
import { type Line, type PlotChoice, type Points, plotVariables, readPoints, suggestPlot } from "@x/preview";
import { transfer } from "comlink";
import { type Progress, shapeSize } from "ndvec";
import { indexAt } from "../plane.ts";
import type * as protocol from "../protocol.ts";
import { messageOf } from "../wording.ts";
import { ArrayView } from "./array-view.ts";
import { arrayCells, pixelTexts, tableCells } from "./cells.ts";
import { Contents, labelOf, summaryOf } from "./contents.ts";
import { arrayFacts, skyText } from "./facts.ts";
import { fieldsOf } from "./fields.ts";
import { openSource } from "./open-source.ts";
import { drawDetail, drawOverview } from "./pictures.ts";
import { save, saveFormats } from "./save.ts";

/** Past these, a message is better than a tab that runs out of memory. */
const LIMITS = { arrayBytes: 2 ** 31, inflatedBytes: 2 ** 31 };

/** The entry on show. */
interface Shown {
  item: Item;
  view?: ArrayView;
  sky?: SkyCoordinates;
}

/** Gives the points to the page without a copy. */
function handedOver(points: Points): Points {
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
    return { ...facts, ...(await this.#open.contents.start()) };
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
      return { ...details, fault: messageOf(error) };
    }
  }

  async overview(id: string, plane: protocol.Plane, look: protocol.Look): Promise<protocol.Overview> {
    const layer = await drawOverview(await this.#array(id), plane, look);
    return transfer(layer, [layer.bitmap]);
  }

  async detail(id: string, plane: protocol.Plane, look: protocol.Look, part: protocol.Part): Promise<protocol.Layer> {
    const layer = await drawDetail(await this.#array(id), plane, look, part);
    return transfer(layer, [layer.bitmap]);
  }

  async probe(id: string, plane: protocol.Plane, place: protocol.Place): Promise<protocol.Probe> {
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
    return handedOver(await readPoints(variables, wanted.choice ?? suggestPlot(variables), { signal }));
  }

  cancelPoints(): void {
    this.#plotting.abort();
  }

  saveFormats(): protocol.SaveFormat[] {
    return saveFormats();
  }

  /** Gives nothing if it was cancelled. */
  async save(request: protocol.SaveRequest, onShare: (share: number) => void): Promise<protocol.Saved | undefined> {
    this.#saving = new AbortController();
    const { signal } = this.#saving;
    try {
      const onProgress = ({ done, total }: Progress): void => onShare(done / total || 0);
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
    const item = await this.#opened().contents.item(id);
    if (item.kind !== "array") return { item };
    const sky = await item.sky?.().catch((error) => void this.#warn(`No sky coordinates: ${messageOf(error)}`));
    return { item, view: new ArrayView(item), sky };
  }

  async #array(id: string): Promise<ArrayView> {
    const { view } = await this.#shown(id);
    if (!view) throw new Error(`${id} is not an array`);
    return view;
  }
}

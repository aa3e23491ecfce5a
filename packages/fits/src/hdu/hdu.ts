import { NdError } from "ndvec";
import { type Limits, withPlace } from "ndvec/io";
import type { Content, Context } from "../data/content.ts";
import type { Extent } from "../data/extent.ts";
import { parseStructure, type Structure } from "../data/structure.ts";
import type { FitsHeader, HeaderOwner } from "../header/header.ts";
import { COLUMN_LABEL, isCompressionKey, isStructuralKey, textOf } from "../header/keywords.ts";
import type { ImageLayout } from "../image/read-image.ts";
import { tableTiles } from "../table/compressed-header.ts";
import { type TableLayout, tableLayout } from "../table/layout.ts";
import { tileLayout } from "../tiles/header.ts";
import { imageScaling } from "../values/scaling.ts";

/** Everything that is needed to read the data of an HDU. */
export type Layout = ImageLayout | TableLayout | { type: "empty" | "null" };

/** Parses the layout from a header. For a compressed HDU, `container` is the header of the table that stores it. */
export function parseLayout(
  header: FitsHeader,
  container: FitsHeader | undefined,
  context: Context,
  structure = parseStructure(header, context.limits, context.where),
): Layout {
  const { kind, shape, stored } = structure;
  if (kind === "unknown") return { type: "null" };
  const containerLayout = (cards: FitsHeader): TableLayout =>
    tableLayout(cards, { ...parseStructure(cards, context.limits, context.where), kind: "binary" }, context);
  if (kind !== "image") {
    const table = tableLayout(header, { ...structure, kind }, context);
    return container ? { ...table, tiles: tableTiles(container, containerLayout(container), table) } : table;
  }
  if (shape.length === 0) return { type: "empty" };
  if (!container) return { type: "image", shape, scaling: imageScaling(header, stored) };
  const tiles = tileLayout(container, containerLayout(container), shape, stored);
  return { type: "image", shape, scaling: imageScaling(header, stored, tiles.hasBlankColumn), tiles };
}

/** The file that an HDU belongs to. */
export interface HduHost {
  readonly name: string;
  readonly limits: Readonly<Limits>;
  warn(message: string): void;
  /** Whether the caller gave `onWarning`. If not, the cards need not be checked for flaws. */
  readonly wantsWarnings: boolean;
  /** Throws unless the file is open for writing. */
  checkWritable(): void;
  /** Records that the HDU at this index has changes that are not stored yet. */
  markChanged(index: number): void;
}

/** The position and bytes of an HDU in the file, as of when the file was opened or last flushed. */
export interface Stored {
  start: number;
  headerBytes: number;
  /** The bytes of the header, the data and the padding. */
  bytes: Extent;
  content: Content;
  revision: number;
  /** The number of data bytes that are missing because the file is cut short. */
  missingBytes?: number;
}

/** A header and data unit, including the changes that are not stored yet. */
export class Hdu implements Context, HeaderOwner {
  index: number;
  readonly header: FitsHeader;
  content: Content;
  /** Increases with each change. The HDU is unchanged while this equals `stored.revision`. */
  revision = 0;
  stored: Stored | undefined;
  /** The error that parsing the header gave, if the HDU is damaged. */
  fault: NdError | undefined;
  /** The parsed mandatory keywords, which are cached until the data is replaced. */
  structure: Structure | undefined;
  readonly #host: HduHost;
  #layout: Layout | undefined;

  constructor(host: HduHost, index: number, header: FitsHeader, content: Content) {
    this.#host = host;
    this.index = index;
    this.header = header;
    this.content = content;
    header.owner = this;
  }

  get where(): string {
    return `${this.#host.name}: HDU ${this.index}`;
  }

  get limits(): Readonly<Limits> {
    return this.#host.limits;
  }

  get name(): string {
    const { container } = this.content;
    return textOf(this.header, "EXTNAME") || (container ? textOf(container, "EXTNAME") : "");
  }

  warn(message: string): void {
    this.#host.warn(`${this.where}: ${message}`);
  }

  layout(): Layout {
    if (this.fault) throw this.fault;
    try {
      this.#layout ??= parseLayout(this.header, this.content.container, this, this.structure);
      return this.#layout;
    } catch (error) {
      throw withPlace(error, this.where);
    }
  }

  /** Returns the layout, and throws unless it has this type. */
  expect<T extends "image" | "table">(type: T): Extract<Layout, { type: T }> {
    const layout = this.layout();
    if (layout.type === type) return layout as Extract<Layout, { type: T }>;
    const found = { image: "is an image", table: "is a table", empty: "has no data", null: "is of an unknown type" };
    const code = layout.type === "null" ? "unsupported" : "invalid-argument";
    throw new NdError(code, `${this.where}: there is no ${type} here: the HDU ${found[layout.type]}`);
  }

  /** Replaces the data. The header must already describe the new data. */
  replace(content: Content, layout?: Layout): void {
    this.content = content;
    this.fault = this.structure = undefined;
    this.changed("");
    this.#layout = layout;
  }

  allows(key: string, value: unknown): boolean {
    this.#host.checkWritable();
    if (this.fault) throw this.fault;
    if (!isStructuralKey(key) && !isCompressionKey(key, this.content.container)) return true;
    if (value !== this.header.get(key)) this.warn(`${key} comes from the data, and was not changed`);
    return false;
  }

  changed(key: string): void {
    this.revision++;
    this.#host.markChanged(this.index);
    if (COLUMN_LABEL.test(key)) this.#layout = undefined;
  }
}

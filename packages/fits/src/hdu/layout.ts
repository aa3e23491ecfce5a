import type { Context } from "../data/content.ts";
import { parseStructure } from "../data/structure.ts";
import type { FitsHeader } from "../header/header.ts";
import type { ImageLayout } from "../image/read-image.ts";
import { tableTiles } from "../table/compressed-header.ts";
import { type TableLayout, tableLayout } from "../table/layout.ts";
import { tileLayout } from "../tiles/layout.ts";
import { imageScaling } from "../values/scaling.ts";

export type Layout = ImageLayout | TableLayout | { type: "empty" | "null" };

/** All that is needed to read an HDU. `container` is the table that holds it, if it is compressed. */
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

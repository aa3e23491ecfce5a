// The header, or the attributes and properties, of an item as lines of text.
import type { ArrayItem, Axis, Item } from "@x/formats";
import { isVec, type NdVec, type Scalar, type Table } from "ndvec";
import type { Details, Field } from "../protocol.ts";
import { shortNumber, withUnit } from "../text.ts";
import { valueText } from "./cells.ts";

const MAX_LABELS = 12;

function cardText(value: Scalar | undefined): string {
  if (typeof value === "boolean") return value ? "T" : "F";
  return typeof value === "object" ? `(${value.re}, ${value.im})` : String(value ?? "");
}

function attributeText(value: NdVec | Table): string {
  if (isVec(value)) return valueText(value);
  const texts = value.columns.map(({ values }) => [values].flat().map(valueText).join(", "));
  return texts.length === 1 ? texts[0] : texts.map((text, i) => `${value.columns[i].name}: ${text}`).join("; ");
}

function axisText({ name = "unnamed", spacing, origin, unit, labels }: Axis): string {
  const facts = [
    origin !== undefined && `from ${withUnit(shortNumber(origin, 10), unit)}`,
    spacing !== undefined && `step ${withUnit(shortNumber(spacing, 7), unit)}`,
    labels && labels.slice(0, MAX_LABELS).join(", ") + (labels.length > MAX_LABELS ? ", ..." : ""),
  ].filter(Boolean);
  return facts.length > 0 ? `${name} (${facts.join(", ")})` : name;
}

/** The axes of an array in words, if anything is known of one. */
export function axesText({ axes }: ArrayItem): string | undefined {
  const texts = axes.map(axisText);
  return texts.some((text) => text !== "unnamed") ? texts.join(", ") : undefined;
}

/** The cells are rounded to a picometre, which hides the 1e-19 that a rotation leaves in place of 0. */
function affineText(affine: number[][]): string {
  return affine.map((row) => row.map((cell) => shortNumber(Number(cell.toFixed(9)), 7)).join(" ")).join("\n");
}

function propertiesOf(item: Item): Field[] {
  const facts = {
    ...(item.kind === "array" && {
      axes: axesText(item),
      unit: item.unit,
      affine: item.affine && affineText(item.affine),
      null: item.nullValue?.toString(),
    }),
    ...item.details,
    chunks: item.chunks?.join(" × "),
    compression: item.compression,
  };
  return Object.entries(facts).flatMap(([key, value]) => (value ? [{ key: `(${key})`, value }] : []));
}

export async function fieldsOf(item: Item): Promise<Pick<Details, "fieldsTitle" | "fields">> {
  if (item.header) {
    const cards = item.header().cards.map(({ key, value, comment }) => ({ key, value: cardText(value), comment }));
    return { fieldsTitle: "Header", fields: cards.filter(({ key, value }) => key || value) };
  }
  const skipped: Field[] = [];
  const attributes = await item.attributes((comment) => skipped.push({ key: "(unreadable)", value: "", comment }));
  const fields = [...attributes].map(([key, value]) => ({ key, value: attributeText(value) }));
  return { fieldsTitle: "Attributes", fields: [...propertiesOf(item), ...fields, ...skipped] };
}

// The header, or the attributes and properties, of an item as lines of text.
import type { Axis, Item } from "@x/formats";
import { isVec, type NdVec, type Scalar, type Table } from "ndvec";
import type { Details, Field } from "../protocol.ts";
import { valueText } from "./value-text.ts";

function cardText(value: Scalar | undefined): string {
  if (typeof value === "boolean") return value ? "T" : "F";
  return typeof value === "object" ? `(${value.re}, ${value.im})` : String(value ?? "");
}

function attributeText(value: NdVec | Table): string {
  if (isVec(value)) return valueText(value);
  return value.columns.map(({ name, values }) => `${name}: ${[values].flat().map(valueText).join(", ")}`).join("; ");
}

function axisText({ name = "-", spacing, unit, labels }: Axis): string {
  return [name, spacing, unit, labels && `(${labels.join(", ")})`].filter(Boolean).join(" ");
}

function propertiesOf(item: Item): Field[] {
  const axes = item.kind === "array" ? item.axes.map(axisText) : [];
  const facts = {
    axes: axes.some((text) => text !== "-") ? axes.join(", ") : undefined,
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
  return { fieldsTitle: "Attributes", fields: [...fields, ...skipped, ...propertiesOf(item)] };
}

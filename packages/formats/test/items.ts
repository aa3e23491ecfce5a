import { join } from "node:path";
import { tempDir } from "@x/testing";
import { vecReader, zeros } from "ndvec";
import { arrayItem } from "ndvec/format";
import { open } from "../src/index.ts";

/** An array whose every value is its flat index. */
export const counting = (shape, dtype = "int16") =>
  zeros(shape, "float64")
    .map((_, i) => i)
    .astype(dtype);

export const itemOf = (values, facts = {}, attributes = {}) =>
  arrayItem(vecReader(values), { attributes: async () => new Map(Object.entries(attributes)), ...facts });

/** Gives the paths in a new folder. */
export function folder() {
  const path = tempDir();
  return (name = "") => join(path, name);
}

/** An item of a file, with its values and attributes read. */
export async function look(source, path?, options?) {
  const file = await open(source, options);
  try {
    const item = await file.get(path);
    return { ...item, values: await item.read?.(), attributes: await item.attributes(), header: item.header?.() };
  } finally {
    await file.close();
  }
}

export const card = ({ header }, key) => header.cards.find((each) => each.key === key)?.value;
export const sentences = ({ losses }) => losses.map(({ what }) => what);

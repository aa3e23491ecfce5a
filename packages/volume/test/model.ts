import { vec, vecReader } from "ndvec";
import { arrayItem } from "ndvec/format";
import { volumeFormats } from "../src/model/formats.ts";

export const formatNamed = (name) => volumeFormats.find((format) => format.name === name);

export const open = (source, options = {}) => volumeFormats[0].open(source, options);

/** The one array of a source, with its values and the names of its axes. */
export async function look(source, options) {
  const file = await open(source, options);
  const item = await file.get();
  const values = await item.read();
  await file.close();
  return { ...item, file, values, names: item.axes.map(({ name }) => name).join("") };
}

/** An item whose axes are given as a string of names, or in full. */
export function itemOf(values, axes, { attributes = {}, ...facts } = {}) {
  return arrayItem(vecReader(values), {
    axes: typeof axes === "string" ? [...axes].map((name) => ({ name })) : axes,
    attributes: async () => new Map(Object.entries(attributes).map(([key, value]) => [key, vec(value)])),
    ...facts,
  });
}

/** Writes an item as a conversion does, in the format that the target's name asks for. */
export async function write(item, target, options = {}) {
  const losses = [];
  const { signal } = new AbortController();
  const name = target.name ?? target;
  const format = volumeFormats.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
  const writer = await format.create(target, {
    isWholeFile: true,
    signal,
    onLoss: (_, what) => losses.push(what),
    progressOf: () => ({ signal, onProgress() {} }),
    checkOutputs() {},
    ...options,
  });
  try {
    await writer.write([item]);
    return { files: await writer.close(), losses };
  } finally {
    await writer.abort();
  }
}

export async function convert(source, target, options) {
  const file = await open(source, options);
  try {
    return await write(await file.get(), target, options);
  } finally {
    await file.close();
  }
}

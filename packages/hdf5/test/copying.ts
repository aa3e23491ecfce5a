import { changedItem, cutArray, resolveCuts } from "ndvec/format";
import { hdf5Format } from "../src/model/format.ts";

/**
 * Copies a file, or the item at `item`, through the format's reader and writer, as a conversion does. `change` stands
 * for the options that change items. Gives the losses.
 */
export async function copy(from, to, { item, change = (given) => given, onProgress = () => {}, ...choices } = {}) {
  const source = await hdf5Format.open(from, {});
  const { signal } = choices.signal ? choices : new AbortController();
  const losses = [];
  const writer = await hdf5Format.create(to, {
    ...choices,
    source,
    isWholeFile: item === undefined,
    signal,
    overwrite: true,
    onLoss: (lost, what) => losses.push(lost ? `${lost.path}: ${what}` : what),
    progressOf: () => ({ signal, onProgress }),
  });
  try {
    const items = [];
    for await (const each of source.walk(item)) items.push(change(each));
    await writer.write(items);
    await writer.close();
  } finally {
    await writer.abort();
    await source.close();
  }
  return losses;
}

/** What the option `dtype` does to an item. */
export const asFloat32 = (item) =>
  item.kind === "array"
    ? changedItem(item, { dtype: "float32", read: async (options) => (await item.read(options)).astype("float32") })
    : item;

/** What the option `region` does to an item. */
export const cutTo = (region) => (item) => cutArray(item, resolveCuts(region, item.shape, item.path));

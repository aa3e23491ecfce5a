// A converted file can carry the attributes of the format that it came from. That format says what they mean.
import { type Attributes, changedItem, type DataFile, type Format, type Item, type OwnAttributes } from "ndvec/format";

/** What a file or an item was before its carried attributes were applied. */
const STORED = new WeakMap<object, object>();

/** The file or the item as its own format gave it. */
export function asStored<T extends DataFile | Item>(given: T): T {
  return (STORED.get(given) as T | undefined) ?? given;
}

/** The formats that have named some of these attributes for themselves. */
export function ownersOf(attributes: Attributes, formats: readonly Format[]): Format[] {
  const names = [...attributes.keys()];
  return formats.filter(
    ({ name, ownAttributes }) => ownAttributes && names.some((each) => each.startsWith(`${name}_`)),
  );
}

export async function handlersOf(attributes: Attributes, formats: readonly Format[]): Promise<OwnAttributes[]> {
  return Promise.all(ownersOf(attributes, formats).flatMap((format) => format.ownAttributes?.() ?? []));
}

async function restoreItem(stored: Item, formats: readonly Format[]): Promise<Item> {
  if (stored.damage || stored.kind === "link") return stored;
  const attributes = await stored.attributes(() => {});
  let item: Item = stored;
  for (const { restore } of await handlersOf(attributes, formats)) item = restore(item, attributes);
  STORED.set(item, stored);
  return item;
}

/** A file whose items have what their carried attributes say of them. */
export function withCarried(stored: DataFile, formats: readonly Format[]): DataFile {
  if (!stored.isConverted) return stored;
  const { format, title, name, files } = stored;
  const close = (): Promise<void> => stored.close();
  const file: DataFile = {
    format,
    title,
    name,
    files,
    isConverted: true,
    headerPath: stored.headerPath,
    verify: stored.verify?.bind(stored),
    get: async (path) => restoreItem(await stored.get(path), formats),
    list: async (group) => Promise.all((await stored.list(group)).map((item) => restoreItem(item, formats))),
    async *walk(path) {
      for await (const item of stored.walk(path)) yield await restoreItem(item, formats);
    },
    close,
    [Symbol.asyncDispose]: close,
  };
  STORED.set(file, stored);
  return file;
}

/** An item with the attributes that it inherits from others, also where its file only carries those. */
export async function withInheritedAttributes(item: Item, file: DataFile, formats: readonly Format[]): Promise<Item> {
  if (item.standalone) return item.standalone();
  const first = item.order ? (await file.list()).find(({ order }) => order === 0) : undefined;
  if (!first) return item;
  const skipped: string[] = [];
  const own = await item.attributes((message) => skipped.push(message));
  for (const { inherit, restore } of await handlersOf(own, formats)) {
    const merged = inherit?.(own, await first.attributes(() => {}));
    if (!merged) continue;
    const attributes: Item["attributes"] = async (onSkip) => {
      for (const message of skipped) onSkip?.(message);
      return new Map(merged);
    };
    return changedItem(restore(item, merged), { attributes });
  }
  return item;
}

// The items that the flags choose.
import { NdError, showShape } from "ndvec";
import {
  AmbiguousItemError,
  type ArrayItem,
  cutArray,
  type DataFile,
  type Item,
  OptionError,
  type RegionPart,
  resolveCuts,
} from "ndvec/format";
import { isLoneImage, OWN_FLAGS, withDepth } from "./stable-names.ts";

/** The flags that choose one item. */
export interface Choice {
  item?: string;
  hdu?: string;
  dataset?: string;
}

/** The same, and a part of it. */
export interface Selection extends Choice {
  region?: RegionPart[];
}

/** The path that the flags name, if they name one. */
export function chosenPath(file: DataFile, choice: Choice): string | undefined {
  const own = OWN_FLAGS.filter(({ flag }) => choice[flag] !== undefined);
  for (const { flag, format, title } of own) {
    if (file.format !== format)
      throw new OptionError(`${file.name}: --${flag} is for ${title} files, and this is ${file.title}`);
    if (choice.item !== undefined) throw new OptionError(`--item and --${flag} both choose an item; give one of them`);
  }
  return choice.item ?? choice.hdu ?? choice.dataset;
}

/** A file of a later layout can still be looked at. */
function undamaged(item: Item, isLookedAt: boolean): Item {
  if (item.damage && !(isLookedAt && item.damage.code === "unsupported")) throw item.damage;
  return item;
}

/** The item that the flags name, if they name one. */
export async function chosenItem(file: DataFile, choice: Choice): Promise<Item | undefined> {
  const path = chosenPath(file, choice);
  return path === undefined ? undefined : undamaged(await file.get(path), true);
}

/** The item that the flags name, with all in it if it is a group; or else every item. Damage is thrown. */
export async function chooseAll(file: DataFile, choice: Choice, { isLookedAt = false } = {}): Promise<Item[]> {
  const items: Item[] = [];
  for await (const item of file.walk(chosenPath(file, choice)))
    items.push(withDepth(file, undamaged(item, isLookedAt)));
  return items;
}

/** The only item of this kind among those that the flags choose, or the one that the file marks as its default. */
export async function chooseOne<K extends "array" | "table">(
  file: DataFile,
  choice: Choice,
  kind: K,
): Promise<Extract<Item, { kind: K }>> {
  const isWanted = (item?: Item): item is Extract<Item, { kind: K }> => item?.kind === kind;
  const chosen = (await chosenItem(file, choice)) ?? (await file.get().catch(() => undefined));
  if (isWanted(chosen)) return withDepth(file, undamaged(chosen, false) as typeof chosen);
  const candidates = (await chooseAll(file, choice)).filter(isWanted);
  if (candidates.length === 1) return candidates[0];
  if (candidates.length > 1) throw new AmbiguousItemError(file.name, candidates);
  throw new NdError(
    "not-found",
    `${file.name}: ${(await chosenItem(file, choice))?.label ?? "the file"} holds no ${kind}`,
  );
}

/** The array that a region is taken from. */
export async function arrayForRegion(file: DataFile, choice: Choice, [first]: RegionPart[]): Promise<ArrayItem> {
  const array = await chooseOne(file, choice, "array");
  // Clamping a range of rows to the depth would move every other range to the wrong axis.
  const isPastDepth = typeof first === "object" && [first?.[0], first?.[1]].some((bound) => Math.abs(bound ?? 0) > 1);
  if (isPastDepth && isLoneImage(file, await file.get(array.path))) {
    const cause = `one image has the shape ${showShape(array.shape)}, so start the region with its depth: 0,Y,X`;
    throw new NdError("out-of-range", `${file.name}: ${cause}`);
  }
  return array;
}

/** The one array that the flags choose, or its part that `--region` names. */
export async function chooseArray(file: DataFile, { region, ...choice }: Selection): Promise<ArrayItem> {
  if (!region) return chooseOne(file, choice, "array");
  const array = await arrayForRegion(file, choice, region);
  return cutArray(array, resolveCuts(region, array.shape, `${file.name}: ${array.label}`));
}

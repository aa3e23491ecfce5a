// The items of a file that the option `item` stands for.
import { NdError } from "ndvec";
import { AmbiguousItemError, type ArrayItem, type DataFile, type Item, whatItIs } from "ndvec/format";

/** A path, or an item that the open file gave. */
export type ItemChoice = string | number | Item;

export function itemOf(file: DataFile, choice: ItemChoice): Item | Promise<Item> {
  return typeof choice === "object" ? choice : file.get(String(choice));
}

/** The chosen item, with all in it if it is a group; or else every item. */
export async function chooseAll(file: DataFile, choice: ItemChoice | undefined): Promise<Item[]> {
  const chosen = choice === undefined ? undefined : await itemOf(file, choice);
  if (chosen && chosen.kind !== "group") return [chosen];
  const items: Item[] = [];
  for await (const item of file.walk(chosen?.path)) items.push(item);
  return items;
}

/** The chosen array, the only one in the chosen group, or the one that the file marks as its default. */
export async function chooseArray(file: DataFile, choice: ItemChoice | undefined): Promise<ArrayItem> {
  const chosen = await (choice === undefined ? file.get().catch(() => undefined) : itemOf(file, choice));
  const items = chosen?.kind === "array" ? [chosen] : await chooseAll(file, choice);
  const arrays = items.filter((item) => item.kind === "array");
  if (arrays.length > 1) throw new AmbiguousItemError(file.name, arrays);
  const damage = (arrays.length > 0 ? arrays : items).find((item) => item.damage)?.damage;
  if (damage) throw damage;
  if (arrays.length === 1) return arrays[0];
  if (choice !== undefined && chosen?.kind === "unreadable") throw cannotRead(file, chosen);
  throw new NdError(
    "not-found",
    `${file.name}: ${(choice !== undefined && chosen?.label) || "the file"} holds no array`,
  );
}

export function cannotRead(file: DataFile, item: Extract<Item, { kind: "unreadable" }>): NdError {
  return (
    item.damage ?? new NdError("unsupported", `${file.name}: ${item.label} cannot be read: it is ${whatItIs(item)}`)
  );
}

/** Items in the order of the file that theirs was converted from, if it was. */
export function inOriginalOrder<T extends Item>(items: readonly T[]): T[] {
  const place = ({ order = Number.MAX_SAFE_INTEGER }: Item): number => order;
  return items.toSorted((a, b) => place(a) - place(b));
}

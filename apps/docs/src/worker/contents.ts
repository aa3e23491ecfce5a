// The items of an open file as the entries of a tree.
import type { DataFile, Item } from "@x/formats";
import type { Entry, Listing } from "../protocol.ts";
import { counted, messageOf } from "../wording.ts";

/** How many entries are looked at to find one to start with. */
const SEARCHED = 200;

function summaryOf(item: Item): Pick<Entry, "kind" | "summary"> {
  if (item.kind === "table") {
    return { kind: "table", summary: `${counted(item.rowCount, "row")}, ${counted(item.columns.length, "column")}` };
  }
  if (item.kind === "unreadable") return { kind: "other", summary: item.damage?.message ?? item.reason };
  if (item.kind === "link") {
    const summary =
      item.file === undefined ? `broken link to ${item.target}` : `link to ${item.target} in ${item.file}`;
    return { kind: "other", summary };
  }
  // An item with a header of its own is an HDU without data, in which there is nothing to list.
  if (item.kind === "group")
    return item.header ? { kind: "other", summary: "no data" } : { kind: "group", summary: "" };
  const { dtype, shape, compression } = item;
  const size = shape.length > 1 ? ` ${shape.join(" × ")}` : shape.length > 0 ? `, ${counted(shape[0], "value")}` : "";
  return { kind: shape.length > 1 ? "image" : "list", summary: dtype + size + (compression ? `, ${compression}` : "") };
}

function labelOf({ path, name, label }: Item): string {
  return label === path ? name || "/" : label.replace(/^the (.)/, (_, first: string) => first.toUpperCase());
}

export class Contents {
  readonly #file: DataFile;
  readonly #members = new Map<string | undefined, Promise<Item[]>>();
  readonly #items = new Map<string, Item>();

  constructor(file: DataFile) {
    this.#file = file;
  }

  async item(id: string): Promise<Item> {
    return this.#items.get(id) ?? this.#file.get(id);
  }

  async list(group: string | undefined, start: number, count: number): Promise<Listing> {
    const members = this.#members.get(group) ?? this.#membersOf(group);
    this.#members.set(group, members);
    const items = await members;
    const entries = await Promise.all(items.slice(start, start + count).map((item) => this.#entryOf(item)));
    return { entries, total: items.length };
  }

  /** The ids down to the nearest image, else to the nearest data of any kind, else to the first entry. */
  async startPath(): Promise<string[]> {
    const { entries } = await this.list(undefined, 0, SEARCHED);
    const found = entries.map((entry) => ({ entry, path: [entry.id] }));
    let fallback: string[] | undefined;
    for (let i = 0; i < Math.min(found.length, SEARCHED); i++) {
      const { entry, path } = found[i];
      if (entry.kind === "image") return path;
      if (entry.kind !== "group" && entry.kind !== "other") fallback ??= path;
      const members =
        entry.kind === "group" ? await this.list(entry.id, 0, SEARCHED).catch(() => undefined) : undefined;
      for (const member of members?.entries ?? []) found.push({ entry: member, path: [...path, member.id] });
    }
    return fallback ?? found[0]?.path ?? [];
  }

  /** At the top is the root group, if the file has one. */
  async #membersOf(group: string | undefined): Promise<Item[]> {
    if (group !== undefined) return this.#file.list(group);
    for await (const first of this.#file.walk()) return first.path === "/" ? [first] : this.#file.list();
    return [];
  }

  /** A link stands for what it leads to, if that is in this file. A damaged entry is listed too. */
  async #entryOf(listed: Item): Promise<Entry> {
    const [id, label] = [listed.path, labelOf(listed)];
    try {
      const item = listed.kind === "link" && listed.file === undefined ? await this.#file.get(id) : listed;
      this.#items.set(id, item);
      return { id, label, ...summaryOf(item) };
    } catch (error) {
      this.#items.set(id, listed);
      const isMissing = (error as { code?: string }).code === "not-found";
      return { id, label, kind: "other", summary: isMissing ? summaryOf(listed).summary : messageOf(error) };
    }
  }
}

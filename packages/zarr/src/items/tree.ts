// An open store as a tree of items.
import { NdError } from "ndvec";
import {
  type DataFile,
  type DataFileOptions,
  type Item,
  type ItemBase,
  itemAt,
  normalPath,
  onlyItem,
} from "ndvec/format";
import { forEachParallel, resolveLimits, withPlace } from "ndvec/io";
import { textOf } from "../json.ts";
import { checkFields } from "../metadata/array.ts";
import { Hierarchy, type ZarrNode } from "../metadata/hierarchy.ts";
import { LAYOUT_VERSION, PATH, TABLE, VERSION } from "../metadata/layout.ts";
import { levelsOf, omeVersionOf, saysOnlyAxes } from "../metadata/ome.ts";
import { joinKey, keyOf, type Store } from "../stores/store.ts";
import { itemOfArray, STORED_ARRAYS } from "./array-item.ts";
import { JsonAttributes } from "./attributes.ts";
import { CoordinateArrays } from "./coordinates.ts";
import { unfinishedShares } from "./shares.ts";
import { itemOfTable } from "./table-item.ts";

/** A server that answers every path with a group would make the tree endless. */
const MAX_DEPTH = 128;

class Tree {
  readonly #hierarchy: Hierarchy;
  readonly #root: ZarrNode;
  readonly #raw: boolean | undefined;
  readonly #name: string;
  readonly #coordinates = new CoordinateArrays((path) => this.#storedItem(path.slice(1)));
  /** The path of an array that is the whole store: the one that it had in its source, or else `/data`. */
  readonly rootPath: string;

  constructor(hierarchy: Hierarchy, root: ZarrNode, { raw }: DataFileOptions) {
    this.#hierarchy = hierarchy;
    this.#root = root;
    this.#raw = raw;
    this.#name = hierarchy.store.name;
    this.rootPath = root.isArray ? normalPath(textOf(root.attributes[PATH]) || "data") : "/";
  }

  async get(path: string): Promise<Item> {
    const key = keyOf(path, this.#name, "invalid-argument");
    const isRoot = key === "" || `/${key}` === this.rootPath;
    const item = isRoot || !this.#root.isArray ? await this.#item(isRoot ? "" : key) : undefined;
    if (item?.damage) throw item.damage;
    if (item) return item;
    throw new NdError("not-found", `${this.#name}: there is no array or group /${key}`);
  }

  /** Lower resolutions, label images and coordinate variables do not count against the one array that a store is about. */
  async getDefault(): Promise<Item> {
    const [finest] = levelsOf(this.#root.attributes);
    if (finest) return this.get(keyOf(finest.path, this.#name));
    if (this.#root.isArray) {
      const item = await this.get("/");
      if (item.kind === "unreadable") throw new NdError("unsupported", `${this.#name}: it is ${item.reason}`);
      return item;
    }
    const items: Item[] = [];
    for await (const item of this.walk(await this.get("/"))) items.push(item);
    const main = items.filter((item) => item.kind === "array" && !STORED_ARRAYS.get(item)?.isSecondary);
    return onlyItem(this.#name, main.length > 0 ? main : items);
  }

  async members(group: Item): Promise<Item[]> {
    const key = group.path.slice(1);
    if (key.split("/").length > MAX_DEPTH)
      throw new NdError("limit", `${this.#name}: its groups are nested too deeply`);
    const names = await this.#hierarchy.memberNames((await this.#hierarchy.node(key)) as ZarrNode);
    if (!names) {
      const cure = "give the path of an array, or consolidate the store's metadata";
      throw new NdError("unsupported", `${this.#name}: a web server cannot list the group ${group.path}; ${cure}`);
    }
    const items: (Item | undefined)[] = [];
    const visit = async ([i, name]: [number, string]): Promise<void> => {
      items[i] = await this.#item(joinKey(key, name));
    };
    await forEachParallel(names.entries(), visit, { lanes: 16 });
    return items.filter((item) => item !== undefined);
  }

  async *walk(item: Item): AsyncGenerator<Item, void> {
    yield item;
    for (const member of item.kind === "group" ? await this.members(item) : []) yield* this.walk(member);
  }

  #baseOf(key: string): ItemBase {
    if (key !== "" || !this.#root.isArray) return itemAt(key);
    return this.rootPath === "/data" ? { ...itemAt("data"), name: "", label: "the array" } : itemAt(this.rootPath);
  }

  async #item(key: string): Promise<Item | undefined> {
    const item = await this.#storedItem(key);
    if (item?.kind !== "array" || key === "") return item;
    // The writer knows an array that it can copy by this very object.
    return Object.assign(item, await this.#coordinates.describe(item));
  }

  /** What cannot be read is an unreadable item, so that the rest of the store can be seen. */
  async #storedItem(key: string): Promise<Item | undefined> {
    let base = this.#baseOf(key);
    try {
      const node = await this.#hierarchy.node(key);
      if (!node) return undefined;
      const view = new JsonAttributes(node.attributes);
      base = { ...base, attributes: async () => view.all(), appliedAttributes: view.applied };
      if (node.isArray) return await itemOfArray(this.#hierarchy, node, base, this.#raw);
      if (node.version === 3) checkFields(node.document);
      if (view.has(TABLE)) return await itemOfTable(this.#hierarchy, node, base);
      return { ...base, kind: "group", isPlaceholder: saysOnlyAxes(node.attributes) };
    } catch (error) {
      if (!(error instanceof NdError) || error.code === "io" || error.code === "closed") throw error;
      const placed = error.message.startsWith(this.#name) ? error : withPlace(error, `${this.#name}: ${base.label}`);
      const damage = error.code === "unsupported" ? undefined : (placed as NdError);
      return { ...base, kind: "unreadable", reason: error.message, damage };
    }
  }
}

/** Reads the root of a store. The result closes the store when it is closed. */
export async function openStore(given: Store, options: DataFileOptions): Promise<DataFile> {
  const { name } = given;
  let closing: Promise<void> | undefined;
  const checkOpen = (): void => {
    if (closing) throw new NdError("closed", `${name}: the store is closed`);
  };
  const close = (): Promise<void> => {
    closing ??= given.close();
    return closing;
  };
  const open: Store["open"] = async (key, inParts) => {
    checkOpen();
    return given.open(key, inParts);
  };
  const hierarchy = new Hierarchy({ ...given, open }, resolveLimits(options.limits));
  const root = await hierarchy.node("");
  if (!root) throw new NdError("malformed", `${name}: it has no array or group at its root`);
  const layout = root.attributes[VERSION];
  if (layout !== undefined && layout !== LAYOUT_VERSION) {
    throw new NdError(
      "unsupported",
      `${name}: it has another layout version than ${LAYOUT_VERSION}, which this release reads; upgrade`,
    );
  }
  const unfinished = await unfinishedShares(given, root);
  if (unfinished) options.onWarning?.(`${name}: ${unfinished}`);
  const tree = new Tree(hierarchy, root, options);
  const ome = omeVersionOf(root.attributes);
  const get = async (path?: string): Promise<Item> => {
    checkOpen();
    return path === undefined ? tree.getDefault() : tree.get(String(path));
  };
  return {
    format: "zarr",
    title: ome === undefined ? `Zarr ${root.version}` : `OME-Zarr ${ome}`.trim(),
    name,
    files: [name],
    isConverted: layout !== undefined,
    headerPath: tree.rootPath,
    get,
    async list(group = "/") {
      const item = await get(group);
      if (item.kind === "group") return tree.members(item);
      if (normalPath(group) === "/") return [item];
      throw new NdError("invalid-argument", `${name}: ${item.label} is not a group`);
    },
    async *walk(path = "/") {
      yield* tree.walk(await get(path));
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}

// The arrays and groups of a store. Each is read when it is first looked at, and once.
import { NdError } from "ndvec";
import { checkLimit, type Limits, readBytes, withPlace } from "ndvec/io";
import { isObject, type Json, type JsonObject, listOf, objectOf, parseJson } from "../json.ts";
import { joinKey, keyOf, NODE_DOCUMENTS, type Store } from "../stores/store.ts";
import { MEMBERS } from "./layout.ts";
import { hasNumberedImages, omeMembers } from "./ome.ts";

export type Version = 2 | 3;

/** An array or a group. */
export interface ZarrNode {
  /** That of its folder; empty for the root. */
  key: string;
  version: Version;
  isArray: boolean;
  /** `zarr.json`, `.zarray` or `.zgroup`. */
  document: JsonObject;
  attributes: JsonObject;
}

/** Numbered members come in the order of their numbers. */
function byNumberAndName(a: string, b: string): number {
  const [first, second] = [a, b].map((name) => name.replace(/\d+/g, (digits) => digits.padStart(20, "0")));
  return first < second ? -1 : Number(first > second);
}

export class Hierarchy {
  readonly store: Store;
  readonly limits: Readonly<Limits>;
  readonly #nodes = new Map<string, Promise<ZarrNode | undefined>>();
  /** The documents of consolidated metadata by their keys, once a group had to be listed through them. */
  #consolidated: Promise<Map<string, Json | undefined>> | undefined;
  #version: Version | undefined;

  constructor(store: Store, limits: Readonly<Limits>) {
    this.store = store;
    this.limits = limits;
  }

  node(key: string): Promise<ZarrNode | undefined> {
    const known = this.#nodes.get(key);
    if (known) return known;
    const node = this.#read(key);
    this.#nodes.set(key, node);
    node.catch(() => this.#nodes.delete(key));
    return node;
  }

  /** The names that may be members of a group, or undefined if nothing tells them. */
  async memberNames({ key, attributes }: ZarrNode): Promise<string[] | undefined> {
    const listed = (await this.store.folders?.(key)) ?? (await this.#consolidatedMembers(key));
    const stated = Array.isArray(attributes[MEMBERS]) ? listOf(attributes[MEMBERS]) : omeMembers(attributes);
    const names = listed ?? stated?.map((path) => keyOf(String(path), this.store.name));
    if (names && !listed && hasNumberedImages(attributes)) {
      for (let i = 0; await this.node(joinKey(key, String(i))); i++) {
        checkLimit(this.limits, "pages", i, `${this.store.name}: its images`);
        names.push(String(i));
      }
    }
    return names && [...new Set(names)].filter(Boolean).sort(byNumberAndName);
  }

  async #consolidatedMembers(group: string): Promise<string[] | undefined> {
    this.#consolidated ??= this.#readConsolidated();
    const keys = [...(await this.#consolidated).keys()];
    const start = group && `${group}/`;
    const paths = keys.filter((key) => key.startsWith(start)).map((key) => key.slice(start.length).split("/"));
    return keys.length > 0 ? paths.filter((parts) => parts.length > 1).map(([name]) => name) : undefined;
  }

  async #readConsolidated(): Promise<Map<string, Json | undefined>> {
    const root = await this.node("");
    const isInline = root?.version === 3;
    const whole = isInline ? root.document.consolidated_metadata : await this.#stored(".zmetadata");
    const entries = Object.entries(objectOf(objectOf(whole).metadata));
    return new Map(
      entries.map(([key, each]) => [joinKey(keyOf(key, this.store.name), isInline ? "zarr.json" : ""), each]),
    );
  }

  async #stored(key: string): Promise<JsonObject | undefined> {
    const where = `${this.store.name}: ${key}`;
    const source = await this.store.open(key);
    if (!source) return undefined;
    try {
      checkLimit(this.limits, "headerBytes", source.size, where);
      const document = parseJson(new TextDecoder().decode(await readBytes(source, 0, source.size)));
      if (isObject(document)) return document;
      throw new NdError("malformed", "it is no JSON object");
    } catch (error) {
      throw withPlace(error, where);
    } finally {
      await source.close();
    }
  }

  async #document(folder: string, name: string): Promise<JsonObject | undefined> {
    const known = folder === "" ? undefined : await this.#consolidated;
    const key = joinKey(folder, name);
    const isCovered = NODE_DOCUMENTS.some((each) => known?.has(joinKey(folder, each)));
    if (!isCovered) return this.#stored(key);
    const document = known?.get(key);
    return isObject(document) ? document : undefined;
  }

  async #readAs(key: string, version: Version): Promise<ZarrNode | undefined> {
    const array = await this.#document(key, version === 3 ? "zarr.json" : ".zarray");
    const document = array ?? (version === 2 ? await this.#document(key, ".zgroup") : undefined);
    if (!document) return undefined;
    const where = `${this.store.name}: /${key}`;
    const { zarr_format: format, node_type: type } = document;
    if (format !== BigInt(version)) {
      const isLater = typeof format === "bigint" && format > 3n;
      throw new NdError(isLater ? "unsupported" : "malformed", `${where}: its zarr_format is not ${version}`);
    }
    if (version === 3 && type !== "array" && type !== "group") {
      throw new NdError("malformed", `${where}: its node_type is neither array nor group`);
    }
    const attributes = objectOf(version === 3 ? document.attributes : await this.#document(key, ".zattrs"));
    this.#version ??= version;
    return { key, version, isArray: version === 3 ? type === "array" : array !== undefined, document, attributes };
  }

  /** A hierarchy should be of one version, so that of the root is tried first. */
  async #read(key: string): Promise<ZarrNode | undefined> {
    const [first, second]: Version[] = this.#version === 2 ? [2, 3] : [3, 2];
    return (await this.#readAs(key, first)) ?? this.#readAs(key, second);
  }
}

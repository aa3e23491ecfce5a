import { NdError } from "ndvec";
import { checkLimit } from "ndvec/io";
import type { Dataset } from "../dataset/dataset.ts";
import type { Store } from "../file-bytes/store.ts";
import type { Session } from "../h5wasm/engine.ts";
import { addressOf, type Link, linkAt } from "../h5wasm/links.ts";
import type { ChunkCache } from "../layouts/chunk-cache.ts";
import { malformed } from "../structures/image.ts";
import { kindOf, type ObjectHeader, type ObjectKind, readHeader } from "../structures/object-header.ts";
import type { NamedFiles } from "./files.ts";
import { childPath, type Place, splitPath } from "./place.ts";

/** HDF5 follows this many soft links by itself, in one call. */
const FOLLOWED_BY_HDF5 = 16;
const KEPT_HEADERS = 2 ** 14;

/** What is known of one object. There is one for each, whatever its names. */
export interface Node {
  kind: ObjectKind;
  /** The header of a dataset, from when its kind was asked until it is opened. */
  unopened?: ObjectHeader;
  dataset?: Dataset;
  /** Whether a group keeps the creation order of its links, once that has been asked. */
  isOrdered?: boolean;
  attributes?: { names: Set<string>; isComplete: boolean };
}

/** Finds objects by name. h5wasm looks up each link; following them is ours, for the limits and the folder. */
export class Tree {
  readonly store: Store;
  readonly files: NamedFiles;
  readonly cache: ChunkCache;
  /** The string attribute that was set last, and the opening of the file in which it was. */
  lastText: { place: Place; name: string; session: Session } | undefined;
  readonly #places = new Map<string, Place>();
  readonly #nodes = new Map<Store, Map<number, Node>>();

  constructor(store: Store, files: NamedFiles, cache: ChunkCache) {
    this.cache = cache;
    this.store = store;
    this.files = files;
  }

  /** After a link has gone, any path may lead elsewhere. */
  forgetPaths(): void {
    this.#places.clear();
    this.lastText = undefined;
  }

  knows(path: string): boolean {
    return this.#places.has(path);
  }

  header({ store, address }: Place): ObjectHeader {
    return readHeader(store, address);
  }

  #nodesOf(store: Store): Map<number, Node> {
    if (!this.#nodes.has(store)) this.#nodes.set(store, new Map());
    return this.#nodes.get(store) as Map<number, Node>;
  }

  node(place: Place): Node {
    const nodes = this.#nodesOf(place.store);
    let node = nodes.get(place.address);
    if (!node) {
      const header = this.header(place);
      const kind = kindOf(header);
      node = { kind, unopened: kind === "dataset" && nodes.size < KEPT_HEADERS ? header : undefined };
      nodes.set(place.address, node);
    }
    return node;
  }

  /** The same for all names of an object. */
  idOf({ store, address }: Place): string {
    return store === this.store ? String(address) : `${store.file.name}:${address}`;
  }

  /** The link of that name in a group, not followed. */
  link(group: Place, name: string): Link | undefined {
    if (this.node(group).kind !== "group") return undefined;
    return group.store.ask((session) => linkAt(session, childPath(group.path, name)));
  }

  members(group: Place): string[] {
    const names = group.store.ask(({ h5, id }) => h5.get_names(id, group.path, false));
    if (names.some((name) => name.includes("/") || name === "" || name === "."))
      throw malformed("a link has no valid name");
    return names;
  }

  #root(store: Store): Place {
    const address = store.ask((session) => addressOf(session, "/"));
    if (address === undefined) throw malformed("the root group cannot be read");
    return { store, path: "/", address };
  }

  #walk(start: Place, path: string, followed: { count: number }): Place {
    let place = path.startsWith("/") ? this.#root(start.store) : start;
    for (const name of path.split("/").filter((part) => part !== "" && part !== ".")) {
      const link = this.link(place, name);
      if (!link) {
        const cause =
          followed.count > 0 ? `a link leads to ${childPath(place.path, name)}, which is not there` : "no such object";
        throw new NdError("not-found", cause);
      }
      if (link.kind === "hard") {
        place = { store: place.store, path: childPath(place.path, name), address: link.address };
        continue;
      }
      checkLimit(this.store.limits, "linkDepth", ++followed.count, "a chain or loop of links");
      const from = link.kind === "soft-link" ? place : this.#root(this.files.store(link.file, place.store));
      place = this.#walk(from, link.target, followed);
    }
    return place;
  }

  /** The object at an absolute path, in `store` or a file that it links to. Throws `not-found`. */
  locate(path: string, store = this.store): Place {
    let place = store === this.store ? this.#places.get(path) : undefined;
    if (place) return place;
    const isShortcut = store.limits.linkDepth >= FOLLOWED_BY_HDF5;
    const address = isShortcut ? store.ask((session) => addressOf(session, path)) : undefined;
    place = address === undefined ? this.#walk(this.#root(store), path, { count: 0 }) : { store, path, address };
    if (store === this.store) this.#places.set(path, place);
    return place;
  }

  /** The kind of object that a path leads to. Undefined if there is none, or a link that cannot be followed. */
  kindAt(path: string, onBroken?: (error: NdError) => void): ObjectKind | undefined {
    try {
      return this.node(this.locate(path)).kind;
    } catch (error) {
      if (!(error instanceof NdError)) throw error;
      const [parent, name] = splitPath(path);
      if (error.code !== "not-found" && (!name || this.link(this.locate(parent), name)?.kind === "hard")) throw error;
      onBroken?.(error);
      return undefined;
    }
  }

  /** Drops what is known of an object that is gone, and gives it. */
  forget({ store, address }: Place): Node | undefined {
    const node = this.#nodesOf(store).get(address);
    this.#nodesOf(store).delete(address);
    return node;
  }

  /** Notes an object that was just made. */
  add(path: string, place: Place, kind: ObjectKind): void {
    this.#places.set(path, place);
    this.#nodesOf(place.store).set(place.address, { kind, attributes: { names: new Set(), isComplete: true } });
  }

  locateAs(kind: ObjectKind, path: string): Place {
    const place = this.locate(path);
    const found = this.node(place).kind;
    if (found !== kind) throw new NdError("invalid-argument", `it is a ${found}, not a ${kind}`);
    return place;
  }
}

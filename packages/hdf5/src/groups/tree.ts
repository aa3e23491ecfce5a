import { NdError } from "ndvec";
import { checkLimit } from "ndvec/io";
import { EditableStore } from "../file-bytes/editable-store.ts";
import type { Store } from "../file-bytes/store.ts";
import type { Session } from "../h5wasm/engine.ts";
import type { ChunkCache } from "../layouts/chunk-cache.ts";
import { Miss, malformed, unsupported } from "../structures/image.ts";
import { findLink, type Link, readLinks, type StoredLink } from "../structures/links.ts";
import { kindOf, type ObjectHeader, type ObjectKind, readHeader } from "../structures/object-header.ts";
import type { ExternalFiles } from "./external-files.ts";
import { byName, lookUp } from "./names.ts";
import { childPath, type Place, splitPath } from "./place.ts";
import { ObjectPaths } from "./references.ts";

/** At most this many dataset headers are cached for datasets that are not open yet. */
const KEPT_HEADERS = 2 ** 14;
/** A group that is asked for this many names one by one is likely to be asked for all. */
const LOOKUPS_BEFORE_LISTING = 32;

/** What is cached about one object. There is one node for each object, however many names it has. */
export interface Node {
  kind: ObjectKind;
  /** A dataset's header, cached from when its kind was found until it is opened. */
  unopened?: ObjectHeader;
  /** The dataset, once it is open. */
  dataset?: { discard(): void };
  /** Whether a group keeps the creation order of its links, once that has been asked. */
  isOrdered?: boolean;
  /** All links of a group, cached once they have been listed. This is not used in a file that is being changed. */
  links?: Map<string, StoredLink>;
  /** How many names have been looked up in a group. */
  lookups?: number;
  attributeNames?: Set<string>;
}

/** Finds objects by name, in one file and those that it links to. */
export class Tree {
  readonly store: Store;
  readonly files: ExternalFiles;
  readonly cache: ChunkCache;
  /** The string attribute that was set last, and the h5wasm session in which that happened. */
  lastStringAttribute: { place: Place; name: string; session: Session } | undefined;
  /** Warns the user about the object at a path. */
  warn: (path: string, message: string) => void = () => {};
  readonly #places = new Map<string, Place>();
  readonly #nodes = new Map<Store, Map<number, Node>>();
  readonly #objectPaths = new Map<Store, ObjectPaths>();

  constructor(store: Store, files: ExternalFiles, cache: ChunkCache) {
    this.cache = cache;
    this.store = store;
    this.files = files;
  }

  /** Clears the cached paths, since any of them may lead elsewhere once a link has been removed. */
  forgetPaths(): void {
    this.#places.clear();
    this.#objectPaths.delete(this.store);
    this.lastStringAttribute = undefined;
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

  /** Returns an ID that is the same for all names of an object. */
  idOf({ store, address }: Place): string {
    return store === this.store ? String(address) : `${store.file.name}:${address}`;
  }

  /** Returns the links of a group by name, in the order in which the HDF5 library lists them. */
  links(group: Place): Map<string, StoredLink> {
    const node = this.node(group);
    if (node.links) return node.links;
    const links = byName(readLinks(group.store, this.header(group)));
    for (const name of links.keys()) if (/^\.?$|[/\0]/.test(name)) throw malformed("a link has no valid name");
    if (!(group.store instanceof EditableStore)) node.links = links;
    return links;
  }

  members(group: Place): string[] {
    return [...this.links(group).keys()];
  }

  /** Returns the objects that a group has hard links to. */
  hardLinkedMembers(group: Place): Place[] {
    return [...this.links(group)].flatMap(([name, { link }]) =>
      link?.kind === "hard" ? { store: group.store, path: childPath(group.path, name), address: link.address } : [],
    );
  }

  /** Returns the link of that name in a group, without following it. */
  link(group: Place, name: string): Link | undefined {
    const { store } = group;
    const node = this.node(group);
    if (node.kind !== "group") return undefined;
    node.lookups = (node.lookups ?? 0) + 1;
    const isCheapToList = !store.isPartial && !(store instanceof EditableStore);
    const find = (bytes: Uint8Array): StoredLink | undefined => findLink(store, this.header(group), bytes);
    const stored =
      node.links || (isCheapToList && node.lookups === LOOKUPS_BEFORE_LISTING)
        ? this.links(group).get(name)
        : lookUp(name, find, () => this.links(group));
    if (stored && !stored.link) throw unsupported(`a link of the user-defined type ${stored.stored?.type}`);
    return stored?.link;
  }

  root(store = this.store): Place {
    return { store, path: "/", address: store.superblock.root };
  }

  #walk(start: Place, path: string, followed: { count: number }): Place {
    let place = path.startsWith("/") ? this.root(start.store) : start;
    for (const name of path.split("/").filter((part) => part !== "" && part !== ".")) {
      const link = this.link(place, name);
      const here = childPath(place.path, name);
      if (!link) {
        throw new NdError(
          "not-found",
          followed.count > 0 ? `a link leads to ${here}, which is not there` : "no such object",
        );
      }
      if (link.kind === "hard") {
        place = { store: place.store, path: here, address: link.address };
        continue;
      }
      checkLimit(this.store.limits, "linkDepth", ++followed.count, "a chain or loop of links");
      const from = link.kind === "soft-link" ? place : this.root(this.files.store(link.file, place.store));
      const target = this.#walk(from, link.target, followed);
      place = link.kind === "soft-link" && target.store === place.store ? { ...target, path: here } : target;
    }
    return place;
  }

  /** Finds the object at a path from the root of `store`, following links into other files. It throws `not-found`. */
  locate(path: string, store = this.store): Place {
    if (store !== this.store) return this.#walk(this.root(store), path, { count: 0 });
    let place = this.#places.get(path);
    if (place) return place;
    const [parentPath, name] = splitPath(path);
    const parent = path.startsWith("/") ? this.#places.get(parentPath) : undefined;
    place = this.#walk(parent ?? this.root(), parent ? name : path, { count: 0 });
    this.#places.set(path, place);
    return place;
  }

  /** Returns a path to the object whose header is at an address, or `undefined` if no link leads to it. */
  pathOf(store: Store, address: number): string | undefined {
    const paths = this.#objectPaths.get(store) ?? new ObjectPaths(this, store);
    this.#objectPaths.set(store, paths);
    return paths.find(address);
  }

  /** Returns the kind of object at a path, or `undefined` if there is none or a link cannot be followed. */
  kindAt(path: string, onBroken?: (error: NdError) => void): ObjectKind | undefined {
    try {
      return this.node(this.locate(path)).kind;
    } catch (error) {
      if (!(error instanceof NdError) || error instanceof Miss) throw error;
      const [parent, name] = splitPath(path);
      const isDamage = error.code !== "not-found" && error.code !== "unsupported";
      if (isDamage && (!name || this.link(this.locate(parent), name)?.kind === "hard")) throw error;
      onBroken?.(error);
      return undefined;
    }
  }

  /** Removes and returns the node of an object that was deleted. */
  forget({ store, address }: Place): Node | undefined {
    const node = this.#nodesOf(store).get(address);
    this.#nodesOf(store).delete(address);
    return node;
  }

  /** Records an object that was just created. */
  add(path: string, place: Place, kind: ObjectKind): void {
    this.#places.set(path, place);
    this.#objectPaths.delete(place.store);
    this.#nodesOf(place.store).set(place.address, { kind, attributeNames: new Set() });
  }

  locateAs(kind: ObjectKind, path: string): Place {
    const place = this.locate(path);
    const found = this.node(place).kind;
    if (found !== kind) throw new NdError("invalid-argument", `it is a ${found}, not a ${kind}`);
    return place;
  }
}

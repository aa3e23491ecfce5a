// Which objects a copy will have, and the links between them.
import { NdError } from "ndvec";
import type { Attributes, AxisCut } from "ndvec/format";
import type { Store } from "../file-bytes/store.ts";
import { astropyCompanions } from "../groups/astropy.ts";
import { isNetcdf } from "../groups/netcdf.ts";
import { childPath, type Place, splitPath } from "../groups/place.ts";
import { pandasCompanions } from "../groups/pytables.ts";
import type { Tree } from "../groups/tree.ts";
import type { DatasetPlan } from "../structures/dataset-encode.ts";
import { parseDatasetHeader } from "../structures/dataset-header.ts";
import type { StoredLink } from "../structures/links.ts";
import type { ObjectKind } from "../structures/object-header.ts";
import { encodeText } from "../structures/text.ts";
import { checkMovable } from "../values/pointers.ts";
import { namedTypesOf } from "./named-types.ts";
import { auxiliariesToCopy, scalesToCopy } from "./scales.ts";

/** How the copy of a dataset differs from it. */
export interface DatasetChange {
  /** The part of it that is copied. */
  cuts?: readonly AxisCut[];
  /** The members of its compound type that are copied, by their indices, in their new order. */
  members?: readonly number[];
  /** With this, the copy has another type and no data, and the caller writes its values. */
  plan?: DatasetPlan;
  /** The attributes that are not copied. */
  dropped?: ReadonlySet<string>;
  /** The new names of attributes, by their old ones. */
  renamed?: ReadonlyMap<string, string>;
  /** The attributes that are new, or take the place of old ones. */
  added?: Attributes;
}

/** One object of the copy. */
export interface CopiedObject {
  kind: ObjectKind;
  /** Undefined for a group that is there only to hold others. */
  source: Place | undefined;
  /** For such a group, the source's group at the same path, whose manner of keeping links it takes. */
  model?: Place;
  /** Whether it takes the attributes of that group too. */
  hasModelAttributes?: boolean;
  change?: DatasetChange;
  links: Map<string, CopiedLink>;
  /** The hard links to it, and the datasets and attributes that have it as their type. */
  referenceCount: number;
  /** Where its header is, once that is decided. */
  address?: number;
}

/** A hard link has an object. Any other is copied as it is stored. */
export type CopiedLink = Omit<StoredLink, "link"> & { object?: CopiedObject };

/** An object that is copied with all that is in it. */
export interface Chosen {
  path: string;
  copyPath: string;
  /** Whether a soft or external link is itself copied, rather than what it leads to. */
  isLink: boolean;
}

function newObject(kind: ObjectKind, source?: Place): CopiedObject {
  return { kind, source, links: new Map(), referenceCount: 0 };
}

/** Finds the objects of a copy. Each is there once, however many names it has. */
export class CopyPlan {
  readonly root: CopiedObject = { ...newObject("group"), referenceCount: 1 };
  /** A group comes before its members. */
  readonly objects = [this.root];
  /** The soft and external links, with their paths in the source. */
  readonly symbolicLinks = new Map<string, StoredLink>();
  readonly #tree: Tree;
  readonly #lose: (path: string, what: string) => void;
  /** An object that is left out has no value. */
  readonly #known = new Map<string, CopiedObject | undefined>();
  /** The groups whose members are still to be found. */
  readonly #unlisted: CopiedObject[] = [];

  constructor(tree: Tree, lose: (path: string, what: string) => void) {
    this.#tree = tree;
    this.#lose = lose;
    this.root.model = tree.root();
  }

  /** The copy of the object at an address, if it has one. */
  find(store: Store, address: number): CopiedObject | undefined {
    return this.#known.get(this.#tree.idOf({ store, address, path: "" }));
  }

  /** Notes a change to the dataset at a path, if that is in the copy. */
  async change(path: string, change: DatasetChange): Promise<void> {
    const { store, address } = await this.#ask(() => this.#tree.locate(path));
    const object = this.find(store, address);
    if (object) object.change = change;
  }

  async #ask<T>(question: () => T, store = this.#tree.store): Promise<T> {
    return store.fetching(question);
  }

  /** Throws `unsupported` for an object that we cannot copy. */
  #kindOf(place: Place): ObjectKind {
    const { kind } = this.#tree.node(place);
    if (kind === "dataset") checkMovable(parseDatasetHeader(place.store, this.#tree.header(place)).type);
    return kind;
  }

  async #objectAt(place: Place): Promise<CopiedObject | undefined> {
    const id = this.#tree.idOf(place);
    if (this.#known.has(id)) return this.#known.get(id);
    this.#known.set(id, undefined);
    try {
      return this.#adopt(newObject(await this.#ask(() => this.#kindOf(place), place.store), place));
    } catch (error) {
      if (!(error instanceof NdError) || error.code !== "unsupported") throw error;
      this.#lose(place.path, `it is left out, since ${error.message}`);
      return undefined;
    }
  }

  #adopt(object: CopiedObject): CopiedObject {
    if (object !== this.root) this.objects.push(object);
    if (!object.source) return object;
    this.#known.set(this.#tree.idOf(object.source), object);
    if (object.kind === "group") this.#unlisted.push(object);
    return object;
  }

  #link(group: CopiedObject, name: string, link: CopiedLink): void {
    group.links.set(name, link);
    if (link.object) link.object.referenceCount++;
  }

  async #linkObject(group: CopiedObject, name: string, link: CopiedLink, place: Place): Promise<void> {
    const object = await this.#objectAt(place);
    if (object) this.#link(group, name, { ...link, stored: undefined, object });
  }

  async #listMembers(): Promise<void> {
    for (const group of this.#unlisted) {
      const place = group.source as Place;
      for (const [name, stored] of await this.#ask(() => this.#tree.links(place), place.store)) {
        const path = childPath(place.path, name);
        if (stored.link?.kind === "hard") {
          await this.#linkObject(group, name, stored, { store: place.store, path, address: stored.link.address });
        } else {
          this.#link(group, name, stored);
          this.symbolicLinks.set(path, stored);
        }
      }
    }
    this.#unlisted.length = 0;
  }

  /** The source's link at a path, if it has one. */
  #storedLink(path: string): Promise<StoredLink | undefined> {
    const tree = this.#tree;
    const [parent, name] = splitPath(path);
    return this.#ask(() => (tree.kindAt(parent) === "group" ? tree.links(tree.locate(parent)).get(name) : undefined));
  }

  /** The name and the place in the creation order that a link at a path has in the source, or else new ones. */
  async #nameAt(path: string): Promise<CopiedLink> {
    const nameBytes = encodeText(splitPath(path)[1]);
    return (await this.#storedLink(path)) ?? { nameBytes, isUtf8: true };
  }

  /** The group at a path of the copy, which is made with its parents. Undefined if something else is in the way. */
  async #groupAt(path: string): Promise<CopiedObject | undefined> {
    if (path === "/") return this.root;
    const tree = this.#tree;
    const [parentPath, name] = splitPath(path);
    const parent = await this.#groupAt(parentPath);
    if (parent && !parent.links.has(name)) {
      const model = await this.#ask(() => (tree.kindAt(path) === "group" ? tree.locate(path) : parent.model));
      const object = this.#adopt({ ...newObject("group"), model });
      this.#link(parent, name, { ...(await this.#nameAt(path)), stored: undefined, object });
    }
    const object = parent?.links.get(name)?.object;
    return object?.kind === "group" ? object : undefined;
  }

  /** The group that is to have a new link at a path of the copy, unless the name is taken. */
  async #roomFor(path: string): Promise<CopiedObject | undefined> {
    const [parentPath, name] = splitPath(path);
    const parent = await this.#groupAt(parentPath);
    return name === "" || parent?.links.has(name) ? undefined : parent;
  }

  async add({ path, copyPath, isLink }: Chosen): Promise<void> {
    const locate = (): Promise<Place> => this.#ask(() => this.#tree.locate(path));
    if (path === "/" && copyPath === "/") {
      this.root.source = await locate();
      this.#adopt(this.root);
      return this.#listMembers();
    }
    const parent = await this.#roomFor(copyPath);
    if (!parent) throw new NdError("invalid-argument", `the copy of ${path} cannot have the name ${copyPath}`);
    const name = splitPath(copyPath)[1];
    const link = await this.#nameAt(copyPath);
    const symbolic = isLink ? await this.#storedLink(path) : undefined;
    if (symbolic?.stored) {
      this.#link(parent, name, { ...link, stored: symbolic.stored });
      this.symbolicLinks.set(path, symbolic);
    } else await this.#linkObject(parent, name, link, await locate());
    await this.#listMembers();
  }

  /** Adds an object under the path that it has, unless it is there already or the path is taken. */
  async #addAtOwnPath(place: Place): Promise<CopiedObject | undefined> {
    const parent = this.#known.has(this.#tree.idOf(place)) ? undefined : await this.#roomFor(place.path);
    if (!parent) return undefined;
    await this.#linkObject(parent, splitPath(place.path)[1], await this.#nameAt(place.path), place);
    return this.find(place.store, place.address);
  }

  /** Gives the groups above a path their attributes, as far as the copy has them under their own paths. */
  #keepAttributesAbove(path: string): void {
    let group: CopiedObject | undefined = this.root;
    for (const name of path.split("/").slice(1)) {
      if (group?.model && path.startsWith(childPath(group.model.path, ""))) group.hasModelAttributes = true;
      group = group?.links.get(name)?.object;
    }
  }

  /** Adds what netCDF, pandas and astropy keep outside a dataset, and need to make sense of it. */
  async #addConventional(source: Place, change: DatasetChange | undefined): Promise<void> {
    const tree = this.#tree;
    if (source.store !== tree.store) return;
    for (const { place, cuts } of await this.#ask(() => auxiliariesToCopy(tree, source, change?.cuts))) {
      const copy = await this.#addAtOwnPath(place);
      if (copy && cuts) copy.change = { cuts };
    }
    const ofPandas = change?.members ? undefined : await this.#ask(() => pandasCompanions(tree, source));
    if (ofPandas || (await this.#ask(() => isNetcdf(tree, source)))) this.#keepAttributesAbove(source.path);
    const ofAstropy = change?.members ? [] : await this.#ask(() => astropyCompanions(tree, source.path));
    for (const path of [...(ofPandas ?? []), ...ofAstropy])
      await this.#addAtOwnPath(await this.#ask(() => tree.locate(path)));
    await this.#listMembers();
  }

  /** The paths in the source of all that the copy has, or has the attributes of. */
  paths(): string[] {
    return this.objects.flatMap(
      ({ source, model, hasModelAttributes }) => (source ?? (hasModelAttributes ? model : undefined))?.path ?? [],
    );
  }

  /** Adds the named datatypes, dimension scales and auxiliary variables of the datasets so far. They follow a cut. */
  async addDependencies(): Promise<void> {
    const tree = this.#tree;
    for (const { kind, source, change } of this.objects) {
      if (kind !== "dataset" || !source) continue;
      const types = change?.plan ? [] : await this.#ask(() => namedTypesOf(tree, source), source.store);
      for (const type of types) await this.#addAtOwnPath(type);
      const { scales, losses } = await this.#ask(() => scalesToCopy(tree, source, change?.cuts), source.store);
      for (const loss of losses) this.#lose(source.path, loss);
      for (const { place, cut } of scales) {
        const copy = await this.#addAtOwnPath(place);
        if (copy && cut) copy.change = { cuts: [cut] };
      }
      await this.#addConventional(source, change);
    }
  }
}

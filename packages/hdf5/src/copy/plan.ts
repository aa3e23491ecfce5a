// Works out which objects a copy will have, and the links between them.
import { NdError } from "ndvec";
import type { Attributes, AxisCut } from "ndvec/format";
import type { Store } from "../file-bytes/store.ts";
import { isNetcdf } from "../groups/netcdf.ts";
import { childPath, type Place, splitPath } from "../groups/place.ts";
import { astropyCompanions, pandasCompanions } from "../groups/table-conventions.ts";
import type { Tree } from "../groups/tree.ts";
import type { DatasetPlan } from "../structures/dataset-encode.ts";
import { parseDatasetHeader } from "../structures/dataset-header.ts";
import type { StoredLink } from "../structures/links.ts";
import type { ObjectKind } from "../structures/object-header.ts";
import { encodeText } from "../structures/text.ts";
import { checkMovable } from "../values/pointers.ts";
import { auxiliariesToCopy, namedTypesOf, scalesToCopy } from "./dependencies.ts";

/** How the copy of a dataset differs from the original. */
export interface DatasetChange {
  /** The part of the dataset that is copied. */
  cuts?: readonly AxisCut[];
  /** The members of its compound type that are copied, by their indices, in their new order. */
  members?: readonly number[];
  /** If this is given, the copy is created from it without data, and the caller writes the values. */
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
  /** The object in the source. A group that exists only to hold others has none. */
  source: Place | undefined;
  /** For a group without a source, this is the source's group at the same path, whose link order settings it takes. */
  template?: Place;
  /** Whether the group also takes the attributes of its `template`. */
  hasTemplateAttributes?: boolean;
  change?: DatasetChange;
  links: Map<string, CopiedLink>;
  /** The number of hard links to the object, plus that of the datasets and attributes that use it as their type. */
  referenceCount: number;
  /** The address of the object's header in the copy, once that is known. */
  address?: number;
}

/** A link of the copy. A hard link has an `object`; any other kind is copied as it is stored. */
export type CopiedLink = Omit<StoredLink, "link"> & { object?: CopiedObject };

/** An object that the caller wants copied, with all its members. */
export interface Chosen {
  path: string;
  copyPath: string;
  /** Whether a soft or external link is itself copied, rather than what it leads to. */
  isLink: boolean;
}

function newObject(kind: ObjectKind, source?: Place): CopiedObject {
  return { kind, source, links: new Map(), referenceCount: 0 };
}

/** Collects the objects of a copy. An object is copied once, however many names it has. */
export class CopyPlan {
  readonly root: CopiedObject = { ...newObject("group"), referenceCount: 1 };
  /** All objects of the copy, with each group before its members. */
  readonly objects = [this.root];
  /** The soft and external links, with their paths in the source. */
  readonly symbolicLinks = new Map<string, StoredLink>();
  readonly #tree: Tree;
  readonly #onLoss: (path: string, what: string) => void;
  /** The copy of each object seen so far, by its ID. The value is `undefined` for an object that is left out. */
  readonly #copies = new Map<string, CopiedObject | undefined>();
  /** The groups whose members are still to be found. */
  readonly #groupsToList: CopiedObject[] = [];

  constructor(tree: Tree, onLoss: (path: string, what: string) => void) {
    this.#tree = tree;
    this.#onLoss = onLoss;
    this.root.template = tree.root();
  }

  /** Returns the copy of the object at an address, if it has one. */
  find(store: Store, address: number): CopiedObject | undefined {
    return this.#copies.get(this.#tree.idOf({ store, address, path: "" }));
  }

  /** Records a change to the dataset at a path, if that dataset is in the copy. */
  async change(path: string, change: DatasetChange): Promise<void> {
    const { store, address } = await this.#fetching(() => this.#tree.locate(path));
    const object = this.find(store, address);
    if (object) object.change = change;
  }

  async #fetching<T>(read: () => T, store = this.#tree.store): Promise<T> {
    return store.fetching(read);
  }

  /** Returns the kind of an object, or throws `unsupported` if it cannot be copied. */
  #kindOf(place: Place): ObjectKind {
    const { kind } = this.#tree.node(place);
    if (kind === "dataset") checkMovable(parseDatasetHeader(place.store, this.#tree.header(place)).type);
    return kind;
  }

  async #objectAt(place: Place): Promise<CopiedObject | undefined> {
    const id = this.#tree.idOf(place);
    if (this.#copies.has(id)) return this.#copies.get(id);
    this.#copies.set(id, undefined);
    try {
      return this.#register(newObject(await this.#fetching(() => this.#kindOf(place), place.store), place));
    } catch (error) {
      if (!(error instanceof NdError) || error.code !== "unsupported") throw error;
      this.#onLoss(place.path, `it is left out, since ${error.message}`);
      return undefined;
    }
  }

  #register(object: CopiedObject): CopiedObject {
    if (object !== this.root) this.objects.push(object);
    if (!object.source) return object;
    this.#copies.set(this.#tree.idOf(object.source), object);
    if (object.kind === "group") this.#groupsToList.push(object);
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
    for (const group of this.#groupsToList) {
      const place = group.source as Place;
      for (const [name, stored] of await this.#fetching(() => this.#tree.links(place), place.store)) {
        const path = childPath(place.path, name);
        if (stored.link?.kind === "hard") {
          await this.#linkObject(group, name, stored, { store: place.store, path, address: stored.link.address });
        } else {
          this.#link(group, name, stored);
          this.symbolicLinks.set(path, stored);
        }
      }
    }
    this.#groupsToList.length = 0;
  }

  /** Returns the source's link at a path, if it has one. */
  #storedLink(path: string): Promise<StoredLink | undefined> {
    const tree = this.#tree;
    const [parent, name] = splitPath(path);
    return this.#fetching(() =>
      tree.kindAt(parent) === "group" ? tree.links(tree.locate(parent)).get(name) : undefined,
    );
  }

  /** Returns the stored name and creation order for a link at a path. They are the source's if it has such a link. */
  async #nameAt(path: string): Promise<CopiedLink> {
    const nameBytes = encodeText(splitPath(path)[1]);
    return (await this.#storedLink(path)) ?? { nameBytes, isUtf8: true };
  }

  /**
   * Returns the copy's group at a path, creating it and its parents. Returns `undefined` if another object is in the
   * way.
   */
  async #groupAt(path: string): Promise<CopiedObject | undefined> {
    if (path === "/") return this.root;
    const tree = this.#tree;
    const [parentPath, name] = splitPath(path);
    const parent = await this.#groupAt(parentPath);
    if (parent && !parent.links.has(name)) {
      const template = await this.#fetching(() =>
        tree.kindAt(path) === "group" ? tree.locate(path) : parent.template,
      );
      const object = this.#register({ ...newObject("group"), template });
      this.#link(parent, name, { ...(await this.#nameAt(path)), stored: undefined, object });
    }
    const object = parent?.links.get(name)?.object;
    return object?.kind === "group" ? object : undefined;
  }

  /** Returns the group in which a new link at a path belongs, or `undefined` if the name is taken. */
  async #parentForNew(path: string): Promise<CopiedObject | undefined> {
    const [parentPath, name] = splitPath(path);
    const parent = await this.#groupAt(parentPath);
    return name === "" || parent?.links.has(name) ? undefined : parent;
  }

  async add({ path, copyPath, isLink }: Chosen): Promise<void> {
    const locate = (): Promise<Place> => this.#fetching(() => this.#tree.locate(path));
    if (path === "/" && copyPath === "/") {
      this.root.source = await locate();
      this.#register(this.root);
      return this.#listMembers();
    }
    const parent = await this.#parentForNew(copyPath);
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

  /** Adds an object at its path in the source, unless it is already in the copy or that path is taken. */
  async #addAtOwnPath(place: Place): Promise<CopiedObject | undefined> {
    const parent = this.#copies.has(this.#tree.idOf(place)) ? undefined : await this.#parentForNew(place.path);
    if (!parent) return undefined;
    await this.#linkObject(parent, splitPath(place.path)[1], await this.#nameAt(place.path), place);
    return this.find(place.store, place.address);
  }

  /** Makes the groups above a path keep their attributes, where the copy has them at their original paths. */
  #keepAttributesAbove(path: string): void {
    let group: CopiedObject | undefined = this.root;
    for (const name of path.split("/").slice(1)) {
      if (group?.template && path.startsWith(childPath(group.template.path, ""))) group.hasTemplateAttributes = true;
      group = group?.links.get(name)?.object;
    }
  }

  /** Adds what netCDF, pandas and astropy keep outside a dataset, and need to make sense of it. */
  async #addCompanions(source: Place, change: DatasetChange | undefined): Promise<void> {
    const tree = this.#tree;
    if (source.store !== tree.store) return;
    for (const { place, cuts } of await this.#fetching(() => auxiliariesToCopy(tree, source, change?.cuts))) {
      const copy = await this.#addAtOwnPath(place);
      if (copy && cuts) copy.change = { cuts };
    }
    const pandasPaths = change?.members ? undefined : await this.#fetching(() => pandasCompanions(tree, source));
    if (pandasPaths || (await this.#fetching(() => isNetcdf(tree, source)))) this.#keepAttributesAbove(source.path);
    const astropyPaths = change?.members ? [] : await this.#fetching(() => astropyCompanions(tree, source.path));
    for (const path of [...(pandasPaths ?? []), ...astropyPaths])
      await this.#addAtOwnPath(await this.#fetching(() => tree.locate(path)));
    await this.#listMembers();
  }

  /** Returns the source paths of the objects that are copied, and of the groups whose attributes are. */
  paths(): string[] {
    return this.objects.flatMap(
      ({ source, template, hasTemplateAttributes }) =>
        (source ?? (hasTemplateAttributes ? template : undefined))?.path ?? [],
    );
  }

  /** Adds the named datatypes, dimension scales and auxiliary variables of the datasets so far, cut to match them. */
  async addDependencies(): Promise<void> {
    const tree = this.#tree;
    for (const { kind, source, change } of this.objects) {
      if (kind !== "dataset" || !source) continue;
      const types = change?.plan ? [] : await this.#fetching(() => namedTypesOf(tree, source), source.store);
      for (const type of types) await this.#addAtOwnPath(type);
      const { scales, losses } = await this.#fetching(() => scalesToCopy(tree, source, change?.cuts), source.store);
      for (const loss of losses) this.#onLoss(source.path, loss);
      for (const { place, cut } of scales) {
        const copy = await this.#addAtOwnPath(place);
        if (copy && cut) copy.change = { cuts: [cut] };
      }
      await this.#addCompanions(source, change);
    }
  }
}

// Tracks the datasets that are still being written, so that a failed write can give the name back to its old object.
import { NdError } from "ndvec";
import { detachScales, transferScales } from "../groups/dimension-scales.ts";
import { addObject, editable, makeGroup, restoreLink, type TakenLink, takeLink } from "../groups/edits.ts";
import { childPath, type Place, splitPath } from "../groups/place.ts";
import { planRelease, release } from "../groups/release.ts";
import type { Tree } from "../groups/tree.ts";
import { type DatasetPlan, datasetMessages } from "../structures/dataset-encode.ts";
import type { Dataset } from "./dataset.ts";
import { datasetOf } from "./open.ts";

/** A dataset that is being written. It has its name at once, but what it replaces can be restored until it is kept. */
export interface Draft {
  readonly path: string;
  readonly dataset: Dataset;
  readonly slot: Slot;
}

/** The state of one name in one group, while that name has drafts. */
interface Slot {
  parent: Place;
  name: string;
  /** The link that the name had before its drafts. It is out of the group as long as there are any. */
  committed: TakenLink | undefined;
  /** The drafts of this name, oldest first. The last one is linked under the name. */
  drafts: Draft[];
}

type Warn = (message: string) => void;

function linkTo({ dataset }: Draft): TakenLink["link"] {
  return { kind: "hard", address: dataset.place.address };
}

/** Returns the object of a link that is out of its group, as a list that is empty unless the link is hard. */
function objectsOf({ parent, name }: Slot, link: TakenLink["link"] | undefined): Place[] {
  if (link?.kind !== "hard") return [];
  return [{ store: parent.store, path: childPath(parent.path, name), address: link.address }];
}

/**
 * Creates, replaces and removes datasets. Each method changes the links at once. A method that abandons datasets
 * returns them, and the caller frees their space with {@link Drafts.discard} once earlier reads and writes have ended.
 */
export class Drafts {
  readonly #tree: Tree;
  readonly #slots = new Map<string, Slot>();

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  #keyOf({ parent, name }: Pick<Slot, "parent" | "name">): string {
    return `${parent.address}/${name}`;
  }

  /** Returns the objects that later drafts have displaced from a name, and that may be restored. */
  #displaced(slot: Slot | undefined): Place[] {
    if (!slot) return [];
    return [slot.committed?.link, ...slot.drafts.slice(0, -1).map(linkTo)].flatMap((link) => objectsOf(slot, link));
  }

  /** Whether a draft is neither kept nor undone, and has not been replaced for good by a later call. */
  isPending(draft: Draft): boolean {
    return draft.slot.drafts.includes(draft);
  }

  /** Whether keeping a draft would replace an existing object. */
  replaces(draft: Draft): boolean {
    return this.isPending(draft) && draft.slot.committed !== undefined;
  }

  start(path: string, plan: DatasetPlan): Draft {
    const tree = this.#tree;
    const messages = datasetMessages(plan);
    const [parentPath, name] = splitPath(path);
    const parent = makeGroup(tree, parentPath);
    const store = editable(parent);
    const link = name === "" ? undefined : tree.link(parent, name);
    const kind = name === "" ? "group" : link && tree.kindAt(path);
    if (kind && kind !== "dataset") throw new NdError("exists", `there is a ${kind} of that name`);
    const known = this.#slots.get(this.#keyOf({ parent, name }));
    const slot = known ?? { parent, name, committed: undefined, drafts: [] };
    const taken = link && takeLink(tree, parent, name, link);
    if (!known) slot.committed = taken;
    return store.atomically(() => {
      const place = addObject(tree, parent, name, messages, taken?.order);
      tree.add(path, place, "dataset");
      const draft = { path, dataset: datasetOf(tree, place), slot };
      slot.drafts.push(draft);
      this.#slots.set(this.#keyOf(slot), slot);
      return draft;
    });
  }

  /** Unlinks `current`, and links `next` under the same name. */
  #relink({ parent, name }: Slot, current: TakenLink["link"], next: TakenLink["link"] | undefined): void {
    editable(parent).atomically(() => {
      const { order } = takeLink(this.#tree, parent, name, current);
      if (next) restoreLink(this.#tree, parent, name, { link: next, order });
    });
  }

  #forgetIfDone(slot: Slot): void {
    if (slot.drafts.length === 0) this.#slots.delete(this.#keyOf(slot));
  }

  /** Makes a draft final. The object that the name had before, and any earlier drafts, are abandoned. */
  keep(draft: Draft, warn: Warn): Place[] {
    if (!this.isPending(draft)) return [];
    const { slot } = draft;
    const earlier = slot.drafts.splice(0, slot.drafts.indexOf(draft) + 1).slice(0, -1);
    const replaced = [slot.committed?.link, ...earlier.map(linkTo)].flatMap((link) => objectsOf(slot, link));
    slot.committed = { link: linkTo(draft) };
    this.#forgetIfDone(slot);
    return editable(slot.parent).atomically(() => {
      const lost = release(planRelease(this.#tree, replaced));
      for (const old of lost) transferScales(this.#tree, old, draft.dataset, warn);
      return lost;
    });
  }

  /** Abandons a draft. The name goes back to its previous object, unless a later call has taken it. */
  undo(draft: Draft): Place[] {
    if (!this.isPending(draft)) return [];
    const { slot } = draft;
    const hasName = slot.drafts.at(-1) === draft;
    slot.drafts.splice(slot.drafts.indexOf(draft), 1);
    this.#forgetIfDone(slot);
    const earlier = slot.drafts.at(-1);
    if (hasName) this.#relink(slot, linkTo(draft), earlier ? linkTo(earlier) : slot.committed?.link);
    return [draft.dataset.place];
  }

  /** Removes a name for good, together with any drafts of that name or inside it. */
  remove(path: string, warn: Warn): Place[] {
    const tree = this.#tree;
    const [parentPath, name] = splitPath(path);
    if (name === "") throw new NdError("invalid-argument", "the root group cannot be removed");
    const parent = tree.locate(parentPath);
    const link = tree.link(parent, name);
    if (!link) throw new NdError("not-found", "no such object");
    const store = editable(parent);
    const own = this.#slots.get(this.#keyOf({ parent, name })) ?? { parent, name, committed: undefined, drafts: [] };
    const ended = [own];
    const plan = planRelease(tree, [...objectsOf(own, link), ...this.#displaced(own)], (group) => {
      const inside = [...this.#slots.values()].filter((slot) => slot.parent.address === group.address);
      ended.push(...inside);
      return inside.flatMap((slot) => this.#displaced(slot));
    });
    takeLink(tree, parent, name, link);
    for (const slot of ended) {
      slot.drafts = [];
      this.#forgetIfDone(slot);
    }
    return store.atomically(() => {
      detachScales(tree, plan.lost, warn);
      return release(plan);
    });
  }

  /** Frees the space of objects that were abandoned. */
  discard(lost: Place[]): void {
    for (const place of lost) this.#tree.forget(place)?.dataset?.discard();
  }

  /**
   * Runs a commit while each replaced object is back under its name, so that an unfinished draft destroys nothing on
   * disk.
   */
  withOldDatasetsRestored(commit: () => void): void {
    const slots = [...this.#slots.values()].filter(({ committed }) => committed);
    const newest = ({ drafts }: Slot): TakenLink["link"] => linkTo(drafts[drafts.length - 1]);
    for (const slot of slots) this.#relink(slot, newest(slot), slot.committed?.link);
    commit();
    for (const slot of slots) this.#relink(slot, (slot.committed as TakenLink).link, newest(slot));
  }
}

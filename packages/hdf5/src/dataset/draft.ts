import { NdError } from "ndvec";
import { addObject, editable, makeGroup, type Removed, removeLink, restoreLink } from "../groups/edits.ts";
import { type Place, splitPath } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { type DatasetPlan, datasetMessages } from "../structures/dataset-encode.ts";
import type { Dataset } from "./dataset.ts";
import { datasetOf } from "./open.ts";

/** Frees the room of a dataset that has lost its last name. */
export function discardOrphan(tree: Tree, { orphan }: Partial<Removed> = {}): void {
  if (orphan) tree.forget(orphan)?.dataset?.discard();
}

/** A new dataset. It has its name from the start, and the one that it replaces can come back until it is kept. */
export class Draft {
  readonly dataset: Dataset;
  readonly #tree: Tree;
  readonly #parent: Place;
  readonly #path: string;
  readonly #replaced: Removed | undefined;
  #isEnded = false;

  constructor(tree: Tree, path: string, plan: DatasetPlan) {
    const [[parentPath, name], messages] = [splitPath(path), datasetMessages(plan)];
    const parent = makeGroup(tree, parentPath);
    const store = editable(parent);
    const link = name === "" ? undefined : tree.link(parent, name);
    const kind = name === "" ? "group" : link && tree.kindAt(path);
    if (kind && kind !== "dataset") throw new NdError("exists", `there is a ${kind} of that name`);
    const replaced = link && removeLink(tree, parent, name, link);
    const place = store.atomically(() => addObject(parent, name, messages));
    tree.add(path, place, "dataset");
    this.dataset = datasetOf(tree, place);
    this.#tree = tree;
    this.#parent = parent;
    this.#path = path;
    this.#replaced = replaced;
  }

  keep(): void {
    if (!this.#isEnded) discardOrphan(this.#tree, this.#replaced);
    this.#isEnded = true;
  }

  /** If a later call has taken the name meanwhile, that stands. */
  undo(): void {
    if (this.#isEnded) return;
    this.#isEnded = true;
    const [tree, parent, [parentPath, name]] = [this.#tree, this.#parent, splitPath(this.#path)];
    const link = tree.kindAt(parentPath) === "group" ? tree.link(parent, name) : undefined;
    if (link?.kind !== "hard" || link.address !== this.dataset.place.address) return;
    editable(parent).atomically(() => {
      discardOrphan(tree, removeLink(tree, parent, name, link));
      if (this.#replaced) restoreLink(parent, name, this.#replaced);
    });
  }
}

// NeXus marks the array to be plotted, its signal, and names the datasets that hold the coordinates of its axes.
import type { NdVec, Shape } from "ndvec";
import { datasetOf } from "../dataset/open.ts";
import { AttributeView } from "../groups/attribute-view.ts";
import { childPath, type Place, splitPath } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";

/** Whether a text can name a member of a group. In `axes`, a dot stands for an axis without coordinates. */
function isName(text: string | undefined): text is string {
  return text !== undefined && !/^\s*\.?\s*$|[/\0]/.test(text);
}

/** Older files join the names into one string. */
function namesIn(values: NdVec | undefined): string[] {
  if (!values?.is("string")) return [];
  const names =
    values.size === 1
      ? values
          .at(0)
          .replace(/^\[|\]$/g, "")
          .split(/[:,]/)
      : [...values];
  return names.map((name) => (isName(name) ? name.trim() : ""));
}

function groupView(tree: Tree, path: string): AttributeView {
  return new AttributeView(tree, tree.locate(splitPath(path)[0]));
}

/** Older files write small whole numbers as text too. */
function numberIn(values: NdVec | undefined): number | undefined {
  return values?.size === 1 ? Number(values.at(0)) : undefined;
}

/** Whether an object is the signal of its group. The group names it, or in older files it has `signal` = 1 itself. */
function isSignal(path: string, group: AttributeView, view?: AttributeView): boolean {
  const named = group.peekText("signal");
  return named === undefined ? numberIn(view?.peek("signal")) === 1 : named === splitPath(path)[1];
}

/** The classes of groups whose signal only serves to correct the data: a monitor, and NXcanSAS's transmission. */
const CORRECTIONS = ["NXmonitor", "SAStransmission_spectrum"];

/** Whether an object is a signal that a file can be opened on. A link has no `view`. */
export function isMainSignal(tree: Tree, path: string, view?: AttributeView): boolean {
  const group = groupView(tree, path);
  const classes = ["NX_class", "canSAS_class"].map((name) => group.peekText(name) ?? "");
  return isSignal(path, group, view) && !classes.some((name) => CORRECTIONS.includes(name));
}

/**
 * In the oldest files each dataset of coordinates has the number of its axis, from 1. Programs differ in which end they
 * count from, so the names are given only if the lengths fit one way alone.
 */
function numberedAxes(tree: Tree, group: Place, shape: Shape): (string | undefined)[] {
  const numbered: ({ name: string; length: number } | undefined)[] = shape.map(() => undefined);
  for (const [name, { link }] of tree.links(group)) {
    const path = childPath(group.path, name);
    const place = link?.kind === "hard" && { store: group.store, path, address: link.address };
    if (!place || tree.node(place).kind !== "dataset") continue;
    const view = new AttributeView(tree, place);
    const axis = (numberIn(view.peek("axis")) ?? 0) - 1;
    if (!(axis in shape) || (numbered[axis] && numberIn(view.peek("primary")) !== 1)) continue;
    numbered[axis] = { name, length: datasetOf(tree, place).shape[0] };
  }
  const orders = shape.length === 1 ? [numbered] : [numbered, numbered.toReversed()];
  const fitting = orders.filter((order) =>
    order.every((found, axis) => !found || found.length === shape[axis] || found.length === shape[axis] + 1),
  );
  return fitting.length === 1 ? fitting[0].map((found) => found?.name) : [];
}

/** For each axis of a signal, the name of its coordinates in the same group. Other datasets have none. */
export function axisNames(tree: Tree, path: string, shape: Shape, view: AttributeView): (string | undefined)[] {
  const group = groupView(tree, path);
  const isAuxiliary = namesIn(group.peek("auxiliary_signals")).includes(splitPath(path)[1]);
  if (!isAuxiliary && !isSignal(path, group, view)) return [];
  const names = namesIn(group.peek("axes") ?? view.peek("axes") ?? group.peek(`${splitPath(path)[1]}_axes`));
  if (names.length === 0) return numberedAxes(tree, group.place, shape);
  const byIndex = shape.map((_, axis) => names.find((name) => numberIn(group.peek(`${name}_indices`)) === axis));
  if (names.length !== shape.length) return byIndex;
  // An index is the more exact statement, so it wins over a name's position in the list.
  return names.map((name, axis) => byIndex[axis] ?? (name && !byIndex.includes(name) ? name : undefined));
}

/** The datasets beside a signal that hold its uncertainties. */
export function errorPaths(tree: Tree, path: string, view: AttributeView): string[] {
  const group = groupView(tree, path);
  if (!isSignal(path, group, view)) return [];
  const [groupPath, own] = splitPath(path);
  const links = tree.links(group.place);
  const names = ["errors", `${own}_errors`, view.peekText("uncertainties") ?? ""];
  return names.filter((name) => name !== own && links.has(name)).map((name) => childPath(groupPath, name));
}

/** The datasets beside a signal that NeXus would shift and scale it by. */
export function scalingFields(tree: Tree, path: string, view: AttributeView): string[] {
  const group = groupView(tree, path);
  if (!isSignal(path, group, view)) return [];
  const prefix = `${splitPath(path)[1]}_`;
  const links = tree.links(group.place);
  return ["scaling_factor", "offset"].flatMap((name) => [name, prefix + name]).filter((name) => links.has(name));
}

/** Where the chain of `default` attributes from the root ends: at a signal, or at the group in which it breaks off. */
export function defaultPath(tree: Tree): string {
  const seen = new Set<string>();
  for (let path = "/"; ; ) {
    const place = tree.locate(path);
    if (tree.node(place).kind !== "group" || seen.has(tree.idOf(place))) return path;
    seen.add(tree.idOf(place));
    const view = new AttributeView(tree, place);
    const names = [view.peekText("signal"), view.peekText("default")].filter(isName);
    const next = names.find((name) => tree.kindAt(childPath(path, name)));
    if (next === undefined) return path;
    path = childPath(path, next);
  }
}

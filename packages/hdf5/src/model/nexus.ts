// NeXus marks the array to be plotted, its signal, and names the datasets that hold the coordinates of its axes.
import type { NdVec } from "ndvec";
import { childPath, splitPath } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { AttributeView } from "./attribute-view.ts";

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

/** Whether a dataset is the signal of its group. The group names it, or in older files it has `signal` = 1 itself. */
export function isSignal(path: string, view: AttributeView, group: AttributeView): boolean {
  const named = group.peekText("signal");
  if (named !== undefined) return named === splitPath(path)[1];
  const mark = view.peek("signal");
  return mark?.size === 1 && Number(mark.at(0)) === 1;
}

/** For each axis of a signal, the name of its coordinates in the same group. Other datasets have none. */
export function axisNames(
  path: string,
  rank: number,
  view: AttributeView,
  group: AttributeView,
): (string | undefined)[] {
  const isAuxiliary = namesIn(group.peek("auxiliary_signals")).includes(splitPath(path)[1]);
  if (!isAuxiliary && !isSignal(path, view, group)) return [];
  const names = namesIn(group.peek("axes") ?? view.peek("axes"));
  if (names.length === rank) return names.map((name) => name || undefined);
  const indexOf = (name: string): number => {
    const indices = group.peek(`${name}_indices`);
    return indices?.size === 1 ? Number(indices.at(0)) : -1;
  };
  return Array.from({ length: rank }, (_, axis) => names.find((name) => indexOf(name) === axis));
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

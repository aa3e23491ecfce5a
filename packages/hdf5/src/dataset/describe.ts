import { NdError } from "ndvec";
import { childPath, splitPath } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { filterName } from "../layouts/filters.ts";
import type { Description } from "../types.ts";
import { typeName } from "../values/fields.ts";
import { datasetOf } from "./open.ts";
import { describeColumns } from "./read-table.ts";

export function describe(tree: Tree, path: string, follow: boolean): Description {
  if (!follow && path !== "/") {
    const [parent, name] = splitPath(path);
    const link = tree.link(tree.locate(parent), name);
    if (!link) throw new NdError("not-found", "no such object");
    if (link.kind !== "hard") return link;
  }
  const place = tree.locate(path);
  const { kind } = tree.node(place);
  const id = tree.idOf(place);
  if (kind !== "dataset") return { kind, id };
  const dataset = datasetOf(tree, place);
  const { type, layout, filters, externalFiles } = dataset.header;
  return {
    kind,
    id,
    shape: [...dataset.latestShape],
    maxShape: dataset.maxShape.some((extent, axis) => extent > dataset.latestShape[axis])
      ? dataset.maxShape
      : undefined,
    dtype: dataset.dtype,
    fields: describeColumns(tree, dataset),
    storedType: typeName(type),
    layout: externalFiles ? "external" : layout.kind,
    chunks: dataset.chunks,
    filters: filters.map((filter) => ({ id: filter.id, name: filterName(filter), values: [...filter.values] })),
  };
}

/** Lists a group's datasets, and its groups with a trailing slash. A link counts as the object that it leads to. */
export function list(tree: Tree, path: string, warn: (message: string) => void): string[] {
  return tree.members(tree.locateAs("group", path)).flatMap((name) => {
    const kind = tree.kindAt(childPath(path, name), ({ message }) => warn(`"${name}" is not listed: ${message}`));
    return kind === "dataset" ? name : kind === "group" ? `${name}/` : [];
  });
}

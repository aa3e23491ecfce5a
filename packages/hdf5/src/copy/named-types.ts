// The named datatypes that go with the copy of a dataset.
import { attributeNames } from "../groups/attributes.ts";
import { isNetcdf } from "../groups/netcdf.ts";
import { childPath, type Place, splitPath } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { parseDatasetHeader } from "../structures/dataset-header.ts";
import { DIMENSION_LIST } from "../structures/dimension-scales.ts";
import { MESSAGE } from "../structures/object-header.ts";
import { resolveMessage } from "../structures/shared-messages.ts";

function typesAbove(tree: Tree, { store, path }: Place): Place[] {
  if (path === "/") return [];
  const group = tree.locate(splitPath(path)[0], store);
  const members = [...tree.links(group)].flatMap(([name, { link }]) =>
    link?.kind === "hard" ? { store: group.store, path: childPath(group.path, name), address: link.address } : [],
  );
  return [...typesAbove(tree, group), ...members.filter((member) => tree.node(member).kind === "datatype")];
}

/**
 * The named datatype of a dataset, if it has one. netCDF hides a variable unless its type, and each type inside that,
 * equals a named one, so a variable of a user-defined type takes all those of the groups above it.
 */
export function namedTypesOf(tree: Tree, dataset: Place): Place[] {
  const { store } = dataset;
  const header = tree.header(dataset);
  const { type } = parseDatasetHeader(store, header);
  const isBuiltIn = !type.isEnum && ["plain", "string", "fixed-string"].includes(type.kind);
  const isVariable = isNetcdf(tree, dataset) || attributeNames(tree, dataset).has(DIMENSION_LIST);
  const address = resolveMessage(store, header, MESSAGE.datatype)?.committedAt;
  const path = address === undefined ? undefined : tree.pathOf(store, address);
  const own = path && address !== undefined ? [{ store, path, address }] : [];
  return isVariable && !isBuiltIn && store === tree.store ? [...typesAbove(tree, dataset), ...own] : own;
}

// The hierarchy of a new store.
import type { Item } from "ndvec/format";
import type { Version } from "../metadata/hierarchy.ts";
import { LAYOUT_VERSION, MEMBERS, PATH, VERSION } from "../metadata/layout.ts";
import { omeForVersion, omeVersionOf } from "../metadata/ome.ts";
import { groupNode } from "./documents.ts";
import { keysFor, pathOf } from "./keys.ts";
import { type Planned, type PlanOptions, planItem } from "./planned.ts";

/** OME-Zarr 0.4 belongs to Zarr 2, and 0.5 to Zarr 3, so its metadata follows the version of the store. */
function adaptOme(plan: readonly Planned[], { version, onLoss }: PlanOptions): void {
  const groups = plan.map(({ node }) => node).filter(({ isArray }) => !isArray);
  const images = groups.filter(({ attributes }) => omeVersionOf(attributes) !== undefined);
  if (images.length === 0) return;
  const other = images
    .map(({ attributes }) => omeVersionOf(attributes))
    .find((each) => !/^(0\.[45])?$/.test(each ?? ""));
  if (other === undefined) for (const group of groups) group.attributes = omeForVersion(group.attributes, version);
  else if (images.some(({ attributes }) => (attributes.ome === undefined) !== (version === 2))) {
    onLoss(undefined, `OME-Zarr ${other} is not defined for Zarr ${version}, so viewers may not know the image`);
  }
  for (const { values, node } of version === 2 ? plan : []) {
    if (!values) continue;
    values.layout.separator = "/";
    node.document.dimension_separator = "/";
  }
}

/** Adds the groups that are missing above the planned nodes, their lists of members, and the version of the layout. */
export function completeHierarchy(plan: readonly Planned[], version: Version): Planned[] {
  const byKey = new Map(plan.map((planned) => [planned.node.key, planned]));
  const members = new Map<string, string[]>();
  const ensure = (key: string): void => {
    if (!byKey.has(key)) byKey.set(key, { node: groupNode(key, version, {}) });
  };
  ensure("");
  // The loop also reaches the groups that it adds.
  for (const key of byKey.keys()) {
    if (key === "") continue;
    const slash = key.lastIndexOf("/");
    const parent = key.slice(0, Math.max(0, slash));
    ensure(parent);
    if (!members.has(parent)) members.set(parent, []);
    members.get(parent)?.push(key.slice(slash + 1));
  }
  for (const [key, { node, write }] of byKey) {
    if (!node.isArray && !write) node.attributes[MEMBERS] = members.get(key) ?? [];
    if (key === "") node.attributes[VERSION] = LAYOUT_VERSION;
  }
  return [...byKey.values()];
}

/** One array without a group around it is the root of the store, unless the caller has named it. */
export async function planStore(items: readonly Item[], options: PlanOptions): Promise<Planned[]> {
  const isRootArray = items.length === 1 && items[0].kind === "array" && options.name === undefined;
  const keys = isRootArray ? [""] : keysFor(items);
  const plan: Planned[] = [];
  for (const [i, item] of items.entries()) {
    const planned = await planItem(item, keys[i], options);
    if (!planned) continue;
    plan.push(planned);
    const path = pathOf(item);
    if (isRootArray) planned.node.attributes[PATH] = path === "/data" ? undefined : path;
    else if (`/${keys[i]}` !== path) options.onLoss(item, `Zarr cannot hold its name, so it is /${keys[i]}`);
  }
  adaptOme(plan, options);
  return completeHierarchy(plan, options.version);
}

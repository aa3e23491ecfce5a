import { datasetOf } from "../dataset/open.ts";
import type { PagedSource } from "../file-bytes/paged-source.ts";
import { attributeNames, readAttribute } from "./attributes.ts";
import { childPath } from "./place.ts";
import type { Tree } from "./tree.ts";

/**
 * Questions about an open file are synchronous, so for a remote one each is asked once here, which fetches the pages
 * that answer it. What fails is left to fail again when the user asks.
 */
export async function prefetchStructure(tree: Tree, source: PagedSource): Promise<void> {
  const attempt = <T>(call: () => T): Promise<T | undefined> =>
    source.fetching(call).catch((error) => (error === source.failure ? Promise.reject(error) : undefined));
  const root = await source.fetching(() => tree.locate("/"));
  const places = new Map([[root.address, root]]);
  for (const place of places.values()) {
    if (source.isWhole) return;
    const kind = await attempt(() => tree.node(place).kind);
    if (kind === "dataset") await attempt(() => datasetOf(tree, place));
    for (const name of (await attempt(() => attributeNames(tree, place))) ?? []) {
      await attempt(() => readAttribute(tree, place, name));
    }
    for (const name of (kind === "group" && (await attempt(() => tree.members(place)))) || []) {
      const link = await attempt(() => tree.link(place, name));
      if (link?.kind !== "hard" || places.has(link.address)) continue;
      places.set(link.address, { store: place.store, path: childPath(place.path, name), address: link.address });
    }
  }
}

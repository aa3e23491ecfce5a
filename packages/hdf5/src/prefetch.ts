import { NdError } from "ndvec";
import { datasetOf } from "./dataset/open.ts";
import { decodeAttribute, storedAttributes } from "./groups/attributes.ts";
import { childPath, type Place } from "./groups/place.ts";
import { pointersOf } from "./groups/references.ts";
import type { Tree } from "./groups/tree.ts";
import { Miss } from "./structures/image.ts";

/**
 * Questions about an open file are synchronous, so for a remote one each is asked once here, which fetches the pages
 * that answer it. All that wait for pages are asked again together. What fails is left to fail when the user asks.
 */
export async function prefetchStructure(tree: Tree, signal?: AbortSignal): Promise<void> {
  const { store } = tree;
  const questions = new Set<() => unknown>();
  const seen = new Set<number>();
  // The paths of references need no more than this walk fetches anyway.
  const pointers = pointersOf(store, () => "");
  const askOfAttributes = (place: Place): void => {
    for (const [name, { content }] of storedAttributes(tree, place)) {
      questions.add(() => decodeAttribute(place, name, content(), pointers));
    }
  };
  const askOfContent = (place: Place): void => {
    const { kind } = tree.node(place);
    if (kind === "dataset") datasetOf(tree, place);
    for (const [name, { link }] of kind === "group" ? tree.links(place) : []) {
      if (link?.kind === "hard") visit({ store, path: childPath(place.path, name), address: link.address });
    }
  };
  const visit = (place: Place): void => {
    if (seen.has(place.address)) return;
    seen.add(place.address);
    questions.add(() => askOfContent(place)).add(() => askOfAttributes(place));
  };
  visit(tree.root());
  await store.fetching(() => {
    if (!store.isPartial) return;
    for (const question of questions) {
      try {
        question();
      } catch (error) {
        if (error instanceof Miss) continue;
        if (!(error instanceof NdError)) throw error;
      }
      questions.delete(question);
    }
  }, signal);
}

import { type ComputedRef, computed, type Ref, shallowReactive, shallowRef } from "vue";
import type { Entry, Listing } from "../../protocol.ts";
import { messageOf } from "../../text.ts";
import type { WorkerHandle } from "../session/use-file.ts";

const BATCH = 200;
/** A group is not listed further than this on the way to an entry. */
const MAX_REVEALED = 2000;

/** A visible line of the tree: an entry, or the offer to list more of a group. */
export interface Line extends Entry {
  parent: string | undefined;
  level: number;
  isMore?: boolean;
  isExpanded?: boolean;
}

interface Tree {
  lines: ComputedRef<Line[]>;
  errorMessage: Ref<string>;
  /** Lists the first, or the next, entries of a group. */
  expand(group: string | undefined): Promise<void>;
  collapse(group: string): void;
  /** Lists the groups down to an entry, each as far as the next one. */
  reveal(id: string): Promise<void>;
}

/** The contents of a file, listed only as far as groups are expanded. */
export function useTree({ session }: WorkerHandle): Tree {
  const listings = shallowReactive(new Map<string | undefined, Listing>());
  const errorMessage = shallowRef("");

  function linesOf(parent: string | undefined, level: number): Line[] {
    const { entries, total } = listings.get(parent) ?? { entries: [], total: 0 };
    const lines = entries.flatMap((entry): Line[] => [
      { ...entry, parent, level, isExpanded: entry.kind === "group" ? listings.has(entry.id) : undefined },
      ...linesOf(entry.id, level + 1),
    ]);
    if (entries.length === total) return lines;
    const summary = `${(total - entries.length).toLocaleString("en")} not listed`;
    return [
      ...lines,
      { id: `more in ${parent}`, label: "List more", summary, kind: "other", parent, level, isMore: true },
    ];
  }

  async function expand(group: string | undefined): Promise<void> {
    const known = listings.get(group)?.entries ?? [];
    try {
      const { entries, total } = await session.list(group, known.length, BATCH);
      listings.set(group, { entries: [...known, ...entries], total });
    } catch (error) {
      errorMessage.value = messageOf(error);
    }
  }

  async function reveal(id: string, group?: string): Promise<void> {
    const isOnPath = (entry: Entry): boolean => entry.id === "/" || `${id}/`.startsWith(`${entry.id}/`);
    for (let batch = 0; batch < MAX_REVEALED / BATCH && !errorMessage.value; batch++) {
      await expand(group);
      const { entries, total } = listings.get(group) ?? { entries: [], total: 0 };
      const next = entries.find(isOnPath);
      if (next?.kind === "group" && (next.id !== id || id === "/")) return reveal(id, next.id);
      if (next || entries.length === total) return;
    }
  }

  const lines = computed(() => linesOf(undefined, 1));
  return { lines, errorMessage, expand, collapse: (group) => listings.delete(group), reveal };
}

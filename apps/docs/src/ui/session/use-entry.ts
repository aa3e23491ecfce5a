import { type InjectionKey, inject, provide, type Ref } from "vue";
import type { Details } from "../../protocol.ts";
import type { View } from "../../view/view.ts";
import type { WorkerHandle } from "./use-file.ts";

/** The entry on show, which all of its panes share. */
export interface ShownEntry {
  session: WorkerHandle["session"];
  id: string;
  details: Details;
  view: Readonly<Ref<View>>;
  change(changes: Partial<View>): void;
}

const ENTRY: InjectionKey<ShownEntry> = Symbol("entry");

export function provideEntry(entry: ShownEntry): void {
  provide(ENTRY, entry);
}

export function useEntry(): ShownEntry {
  return inject(ENTRY) as ShownEntry;
}

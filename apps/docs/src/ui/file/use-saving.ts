import { proxy } from "comlink";
import { onScopeDispose, type Ref, shallowRef } from "vue";
import type { Saved, SaveFormat, SaveRequest } from "../../protocol.ts";
import { messageOf } from "../../wording.ts";
import type { WorkerHandle } from "../parts/worker.ts";

/** How long the browser has to start a download. */
const DOWNLOAD_MS = 60_000;

interface Saving {
  formats: Ref<SaveFormat[]>;
  /** How much is done, while a conversion runs. */
  share: Ref<number | undefined>;
  saved: Ref<(Saved & { href: string }) | undefined>;
  fault: Ref<string>;
  convert(request: SaveRequest): Promise<void>;
  /** Cancels a conversion, and forgets its result. */
  reset(): void;
}

export function useSaving({ session }: WorkerHandle): Saving {
  const formats = shallowRef<SaveFormat[]>([]);
  const share = shallowRef<number>();
  const saved: Saving["saved"] = shallowRef();
  const fault = shallowRef("");
  let current: SaveRequest | undefined;

  function reset(): void {
    const href = saved.value?.href;
    if (href) setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
    void session.cancelSave();
    current = share.value = saved.value = undefined;
    fault.value = "";
  }

  async function convert(request: SaveRequest): Promise<void> {
    reset();
    current = request;
    share.value = 0;
    const report = (done: number): void => {
      if (current === request) share.value = done;
    };
    const result = await session.save(request, proxy(report)).catch(messageOf);
    if (current !== request) return;
    current = share.value = undefined;
    if (typeof result === "string") fault.value = result;
    else if (result) saved.value = { ...result, href: URL.createObjectURL(result.file) };
  }

  void session.saveFormats().then((all) => {
    formats.value = all;
  });
  onScopeDispose(reset);
  return { formats, share, saved, fault, convert, reset };
}

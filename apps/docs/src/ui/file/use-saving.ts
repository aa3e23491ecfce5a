import { proxy } from "comlink";
import { onScopeDispose, type Ref, shallowRef } from "vue";
import type { Saved, SaveFormat, SaveRequest } from "../../protocol.ts";
import { messageOf } from "../../text.ts";
import type { WorkerHandle } from "../session/use-file.ts";

/** How long the browser has to start a download. */
const DOWNLOAD_MS = 60_000;

interface Saving {
  formats: Ref<SaveFormat[]>;
  /** How much is done, while a conversion runs. */
  progress: Ref<number | undefined>;
  saved: Ref<(Saved & { href: string }) | undefined>;
  errorMessage: Ref<string>;
  convert(request: SaveRequest): Promise<void>;
  /** Cancels a conversion, and forgets its result. */
  reset(): void;
}

export function useSaving({ session }: WorkerHandle): Saving {
  const formats = shallowRef<SaveFormat[]>([]);
  const progress = shallowRef<number>();
  const saved: Saving["saved"] = shallowRef();
  const errorMessage = shallowRef("");
  let current: SaveRequest | undefined;

  function reset(): void {
    const href = saved.value?.href;
    if (href) setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
    void session.cancelSave();
    current = undefined;
    progress.value = undefined;
    saved.value = undefined;
    errorMessage.value = "";
  }

  async function convert(request: SaveRequest): Promise<void> {
    reset();
    current = request;
    progress.value = 0;
    const report = (done: number): void => {
      if (current === request) progress.value = done;
    };
    const result = await session.save(request, proxy(report)).catch(messageOf);
    if (current !== request) return;
    current = undefined;
    progress.value = undefined;
    if (typeof result === "string") errorMessage.value = result;
    else if (result) saved.value = { ...result, href: URL.createObjectURL(result.file) };
  }

  void session.saveFormats().then((all) => {
    formats.value = all;
  });
  onScopeDispose(reset);
  return { formats, progress, saved, errorMessage, convert, reset };
}

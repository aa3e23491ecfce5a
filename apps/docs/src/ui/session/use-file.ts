import { proxy, type Remote, wrap } from "comlink";
import { onScopeDispose, type Ref, type ShallowRef, shallowRef } from "vue";
import type { Opened, Source } from "../../protocol.ts";
import { messageOf } from "../../text.ts";
import type { Link } from "../../view/link.ts";
import type { Session } from "../../worker/session.ts";

const MAX_WARNINGS = 50;

/** A running worker. `session` is a proxy that has every property, which confuses Vue if it is put directly in a ref or a prop. */
export interface WorkerHandle {
  session: Remote<Session>;
  stop(): void;
}

function startWorker(onError: (message: string) => void): WorkerHandle {
  const worker = new Worker(new URL("../../worker/main.ts", import.meta.url), { type: "module" });
  worker.onerror = (event) => onError(event.message || "The viewer's code could not be loaded. Reload the page.");
  return { session: wrap<Session>(worker), stop: () => worker.terminate() };
}

export interface OpenFile extends Opened {
  worker: WorkerHandle;
  source: Source;
  /** The link that it was opened for, whose view is to be restored. */
  link: Link;
}

interface FileState {
  file: ShallowRef<OpenFile | undefined>;
  isOpening: Ref<boolean>;
  errorMessage: Ref<string>;
  warnings: Ref<string[]>;
  open(source: Source, link?: Link): Promise<void>;
  /** Closes the file, and shows the error message if one is given. */
  close(message?: string): void;
}

/** The file on show. Each has a worker of its own, so opening the next frees its memory and ends its reads. */
export function useFile(): FileState {
  const file = shallowRef<OpenFile>();
  const isOpening = shallowRef(false);
  const errorMessage = shallowRef("");
  const warnings = shallowRef<string[]>([]);
  let worker: WorkerHandle | undefined;

  function warn(message: string): void {
    const known = warnings.value;
    if (known.length < MAX_WARNINGS && !known.includes(message)) warnings.value = [...known, message];
  }

  function close(message = ""): void {
    worker?.stop();
    file.value = undefined;
    isOpening.value = false;
    errorMessage.value = message;
    warnings.value = [];
  }

  async function open(source: Source, link: Link = {}): Promise<void> {
    close();
    isOpening.value = true;
    try {
      worker = startWorker(close);
      const opened = await worker.session.open(source, proxy(warn));
      const isLinked = source.kind !== "files" || link.file === opened.name;
      file.value = { ...opened, worker, source, link: isLinked ? link : {} };
      isOpening.value = false;
    } catch (error) {
      close(messageOf(error));
    }
  }

  onScopeDispose(close);
  return { file, isOpening, errorMessage, warnings, open, close };
}

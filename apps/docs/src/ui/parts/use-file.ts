import { proxy } from "comlink";
import { onScopeDispose, type Ref, type ShallowRef, shallowRef } from "vue";
import type { Opened, Source } from "../../protocol.ts";
import type { Link } from "../../view/link.ts";
import { messageOf } from "../../wording.ts";
import { startWorker, type WorkerHandle } from "./worker.ts";

const MOST_WARNINGS = 50;

export interface OpenFile extends Opened {
  worker: WorkerHandle;
  source: Source;
  /** The link that it was opened for, whose view is to be restored. */
  link: Link;
}

interface FileState {
  file: ShallowRef<OpenFile | undefined>;
  isOpening: Ref<boolean>;
  fault: Ref<string>;
  warnings: Ref<string[]>;
  open(source: Source, link?: Link): Promise<void>;
  /** Ends the file on show, perhaps with a message in its place. */
  close(message?: string): void;
}

/** The file on show. Each has a worker of its own, so opening the next frees its memory and ends its reads. */
export function useFile(): FileState {
  const file = shallowRef<OpenFile>();
  const isOpening = shallowRef(false);
  const fault = shallowRef("");
  const warnings = shallowRef<string[]>([]);
  let worker: WorkerHandle | undefined;

  function warn(message: string): void {
    const known = warnings.value;
    if (known.length < MOST_WARNINGS && !known.includes(message)) warnings.value = [...known, message];
  }

  function close(message = ""): void {
    worker?.stop();
    file.value = undefined;
    isOpening.value = false;
    fault.value = message;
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
  return { file, isOpening, fault, warnings, open, close };
}

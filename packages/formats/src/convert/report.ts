// What a conversion tells its caller: its progress and its losses.
import { NdError, type Progress, type ProgressOptions, shapeSize } from "ndvec";
import type { Item, Loss, WriterOptions } from "ndvec/format";

const MAX_QUOTED = 10;

/** Collects the losses of one conversion. In a strict one, the first of them cancels the work. */
export class Losses {
  readonly all: Loss[] = [];
  readonly #seen = new Set<string>();
  readonly #stop = new AbortController();
  readonly #target: string;
  readonly #isStrict: boolean;

  constructor(target: string, isStrict = false) {
    this.#target = target;
    this.#isStrict = isStrict;
  }

  get signal(): AbortSignal {
    return this.#stop.signal;
  }

  readonly add: WriterOptions["onLoss"] = (item, sentence) => {
    const what = item ? `${item.label}: ${sentence}` : sentence;
    if (this.#seen.has(what)) return;
    this.#seen.add(what);
    this.all.push({ item: item?.path ?? "/", what });
    if (this.#isStrict) this.#stop.abort();
  };

  /** Throws if the conversion is strict and has lost anything. */
  check(): void {
    if (!this.signal.aborted) return;
    const quoted = this.all.slice(0, MAX_QUOTED).map(({ what }) => what);
    const more = this.all.length > MAX_QUOTED ? `; and ${this.all.length - MAX_QUOTED} more` : "";
    const cause = `nothing was written, since the strict option allows no loss: ${quoted.join("; ")}${more}`;
    throw new NdError("unsupported", `${this.#target}: ${cause}`);
  }
}

function sizeOf(item: Item): number {
  return item.kind === "array" ? shapeSize(item.shape) : item.kind === "table" ? item.rowCount : 0;
}

/** Sums the progress of each item into that of them all, which never goes back. */
export function sharedProgress(
  items: readonly Item[],
  signal: AbortSignal,
  onProgress: ProgressOptions["onProgress"],
): { progressOf: WriterOptions["progressOf"]; finish(): void } {
  const sizes = new Map(items.map((item) => [item.path, sizeOf(item)]));
  const total = items.reduce((sum, item) => sum + sizeOf(item), 0);
  const parts = new Map<string | undefined, number>();
  let done = 0;
  const advance = (path: string | undefined, step: Progress): void => {
    const size = path === undefined ? total : (sizes.get(path) ?? 0);
    const gain = Math.floor(step.total > 0 ? size * (step.done / step.total) : 0) - (parts.get(path) ?? 0);
    if (gain <= 0 || done === total) return;
    parts.set(path, (parts.get(path) ?? 0) + gain);
    done = Math.min(total, done + gain);
    onProgress?.({ done, total });
  };
  return {
    progressOf: (item) => ({ signal, onProgress: (step) => advance(item?.path, step) }),
    finish: () => advance(undefined, { done: 1, total: 1 }),
  };
}

import { NdError } from "ndvec";
import { CallQueue, type Limits, type OpenOptions, resolveLimits } from "ndvec/io";
import { quoted } from "../text.ts";
import type { Hdu, HduHost } from "./hdu.ts";

/** Whether an HDU goes by this name, and has this EXTVER if one is given. */
export function isNamed(hdu: Hdu, name: string, version?: number): boolean {
  const wanted = name.trim().toUpperCase();
  const isMatch = hdu.name.trim().toUpperCase() === wanted || (hdu.index === 0 && wanted === "PRIMARY");
  return isMatch && wanted !== "" && (version === undefined || (hdu.header.get("EXTVER") ?? 1) === version);
}

/** The state of an open file, including the changes that are not stored yet. */
export class OpenFile implements HduHost {
  readonly name: string;
  readonly limits: Readonly<Limits>;
  readonly warn: (message: string) => void;
  readonly wantsWarnings: boolean;
  readonly queue = new CallQueue();
  readonly isWritable: boolean;
  hdus: Hdu[] = [];
  current = 0;
  isOpen = true;
  /** The index of the first HDU that has changed since the last flush. */
  firstChanged = Infinity;
  /** The error of a write that failed. Once it is set, the changes since the last flush cannot be stored. */
  failure: { error: unknown } | undefined;

  constructor(name: string, options: OpenOptions, isWritable: boolean) {
    this.name = name;
    this.limits = resolveLimits(options.limits);
    this.warn = options.onWarning ?? ((): void => {});
    this.wantsWarnings = Boolean(options.onWarning);
    this.isWritable = isWritable;
  }

  checkOpen(): void {
    if (!this.isOpen) throw new NdError("closed", `${this.name}: the file is closed`);
  }

  checkWritable(): void {
    this.checkOpen();
    if (this.isWritable) return;
    throw new NdError("read-only", `${this.name}: the file is open for reading; update it, or change a header.copy()`);
  }

  markChanged(index: number): void {
    this.firstChanged = Math.min(this.firstChanged, index);
  }

  /** The current HDU. */
  hdu(): Hdu {
    this.checkOpen();
    return this.hdus[this.current];
  }

  /** Runs a read once the writes that were called before it have finished. */
  read<T>(call: () => Promise<T>): Promise<T> {
    this.checkOpen();
    return this.queue.shared(() => {
      if (this.failure) throw this.failure.error;
      return call();
    });
  }

  /** Finds an HDU by index or by name, and throws if there is none. */
  indexOf(name: number | string, version?: number): number {
    if (typeof name !== "string") {
      if (!Number.isInteger(name))
        throw new NdError("invalid-argument", `${this.name}: ${quoted(name)} is no HDU index`);
      if (this.hdus[name]) return name;
      throw new NdError("out-of-range", `${this.name}: there is no HDU ${name}; the last is ${this.hdus.length - 1}`);
    }
    const index = this.hdus.findIndex((hdu) => isNamed(hdu, name, version));
    if (index >= 0) return index;
    const names = [...new Set(this.hdus.map((hdu) => hdu.name).filter(Boolean))].slice(0, 20).map(quoted);
    const known = names.length > 0 ? `; there are ${names.join(", ")}` : "";
    const wanted = quoted(name) + (version === undefined ? "" : ` with EXTVER ${version}`);
    throw this.missing(`no HDU is named ${wanted}${known}`);
  }

  /** The error for a last HDU that is damaged or cut short. If there is one, later HDUs may have been lost. */
  damage(): NdError | undefined {
    const last = this.hdus.at(-1);
    const span = last?.content.parts?.[0].spans[0];
    if (!span || span.position + span.length <= span.source.size) return last?.fault;
    return new NdError("truncated", `${last?.where}: the file is cut short`);
  }

  /** The error for an HDU that was not found. Damage to the file is reported instead, since it is the likely cause. */
  missing(cause: string): NdError {
    return this.damage() ?? new NdError("not-found", `${this.name}: ${cause}`);
  }
}

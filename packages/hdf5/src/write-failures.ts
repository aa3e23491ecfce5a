import { NdError } from "ndvec";

/** Why a new file is being stored: the user has called for it, or a scope or the process is ending. */
export type Occasion = "call" | "ending";

/** Records what went wrong while a file was written, to decide whether it may replace an older file. */
export class WriteFailures {
  /** The error of each dataset or attribute that could not be written, in the order of the failures. */
  readonly #failures = new Map<string, NdError>();
  #isEmpty = true;
  #lastError: NdError | undefined;

  /** Notes a change that was accepted. */
  noteChange(): void {
    this.#isEmpty = false;
  }

  /** Notes the error of any call, even one that changes nothing. */
  noteError(error: unknown): NdError {
    this.#lastError =
      error instanceof NdError ? error : new NdError("invalid-argument", String(error), { cause: error });
    return this.#lastError;
  }

  /** Notes that an object, or one attribute of it, could not be written. */
  noteFailure(error: unknown, path: string, attribute?: string): void {
    this.#failures.set(`${path}\0${attribute ?? ""}`, this.noteError(error));
  }

  /** Forgets the failure of an object or an attribute that has since been written. */
  clearFailure(path: string, attribute?: string): void {
    if (this.#failures.size > 0) this.#failures.delete(`${path}\0${attribute ?? ""}`);
  }

  /**
   * Throws unless the file is complete. An empty file is what a program leaves if it stops before its first write, so
   * it counts as complete only if the user closed it and no call has failed.
   */
  check(name: string, occasion: Occasion): void {
    const [first] = this.#failures.values();
    const cause = first ?? (this.#isEmpty ? this.#lastError : undefined);
    if (!cause && !(this.#isEmpty && occasion === "ending")) return;
    const reason = cause ? cause.message.replace(`${name}: `, "") : "nothing was written";
    const message = `${name}: the old file is kept, since the new one is incomplete: ${reason}`;
    throw new NdError(cause?.code ?? "invalid-argument", message, { cause });
  }
}

import { NdError } from "ndvec";

/** How a new file comes to be stored: by a call of the user's, or because a scope or the process ends. */
export type Occasion = "call" | "ending";

/** Keeps account of what went wrong while a file was made, to tell whether it may take the place of an older one. */
export class WriteFailures {
  /** Why each dataset or attribute is not as it was asked for, in the order of the failures. */
  readonly #failures = new Map<string, NdError>();
  #isEmpty = true;
  #lastError: NdError | undefined;

  /** Notes a change that was accepted. */
  noteChange(): void {
    this.#isEmpty = false;
  }

  /** Notes the error of any call, also of one that changes nothing. */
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
   * Throws unless the file is whole. An empty file counts as whole only if a call asks for it and no call has failed,
   * since it is what a program leaves that stops before its first write.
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

import { NdError } from "ndvec";
import { malformed, unsupported } from "../structures/image.ts";
import type { H5Module } from "./module.ts";
import { Sandbox, type SandboxFile } from "./sandbox.ts";

/** If an application has already grown the library's memory past this size, no snapshot of it is kept. */
const MAX_SNAPSHOT_BYTES = 2 ** 25;

/** An editable file, which the engine opens whenever a call needs it. */
export interface EngineClient {
  readonly file: SandboxFile;
  /** Is called with the bytes that HDF5 is about to read, and may throw to refuse them. */
  inspect?(position: number, bytes: Uint8Array): void;
  /** Is called just before the file is opened. */
  prepare(): void;
  /** Is called when the engine has dropped the file, which loses any changes that HDF5 had not yet written. */
  lost(error: unknown): void;
}

/** The library and the ID of the open file, as they are passed to a call. */
export interface Session {
  readonly h5: H5Module;
  readonly id: bigint;
  /** Tells whether HDF5 has reported a failure, and clears the report so that it is not thrown. */
  takeFailure(): boolean;
  /** Throws if HDF5 has reported a failure. */
  check(status?: number): void;
}

/** Turns HDF5's printed error stack into an error. Its innermost line names the cause. */
function errorOf(report: string): NdError {
  const [stack] = report.split(/\nHDF5-DIAG/);
  const cause = [...stack.matchAll(/\(\): (.*)/g)].at(-1)?.[1] ?? "the HDF5 library failed";
  if (/truncated file/.test(stack)) return new NdError("truncated", "the file is cut short");
  if (/H5Tset_order|not registered/.test(stack)) return unsupported(`this type or filter (${cause})`);
  return malformed(cause);
}

/** Copies the memory up to its last non-zero word. */
function snapshot(heap: Uint8Array): Uint8Array {
  const words = new Int32Array(heap.buffer);
  let end = words.length;
  while (end > 0 && words[end - 1] === 0) end--;
  return heap.slice(0, 4 * end);
}

/**
 * Runs the HDF5 library with only one file open at a time. A failure inside it can then harm only the file that caused
 * it, and the library's memory can be restored to its initial state. An application may use the same instance of
 * h5wasm, so the memory is not restored while the application has a file open there.
 */
export class Engine {
  static #loading: Promise<Engine> | undefined;
  readonly #h5: H5Module;
  readonly #sandbox: Sandbox;
  readonly #path: string;
  readonly #initialMemory: Uint8Array | undefined;
  /** Whether the library has reported a failure on the open file that was not expected. */
  #hasFailed = false;
  #open: { client: EngineClient; session: Session } | undefined;

  static load(): Promise<Engine> {
    Engine.#loading ??= import("h5wasm")
      .then(async ({ ready }) => new Engine((await ready) as unknown as H5Module))
      .catch((cause) => {
        Engine.#loading = undefined;
        throw new NdError("io", `h5wasm cannot be loaded (${String(cause)})`, { cause });
      });
    return Engine.#loading;
  }

  private constructor(h5: H5Module) {
    this.#h5 = h5;
    this.#sandbox = new Sandbox(h5.FS);
    this.#path = `${this.#sandbox.folder}/\u0001`;
    if (!this.#sandbox.hasOpenFiles && h5.HEAPU8.length <= MAX_SNAPSHOT_BYTES)
      this.#initialMemory = snapshot(h5.HEAPU8);
  }

  /** Runs a call on a client's file. */
  run<T>(client: EngineClient, call: (session: Session) => T): T {
    const session = this.#open?.client === client ? this.#open.session : this.#openFile(client);
    return this.#guarded(() => call(session));
  }

  /** Closes a client's file if it is open, which writes out all that HDF5 has changed. */
  release(client: EngineClient): void {
    if (this.#open?.client !== client) return;
    const { id } = this.#open.session;
    try {
      this.#guarded(() => this.#h5.close_file(id));
      if (this.#sandbox.unmount(this.#path)) throw malformed("the HDF5 library could not close it");
      this.#open = undefined;
      // A damaged file can corrupt the library's memory without making it abort.
      if (this.#hasFailed) this.#reset(undefined);
    } catch (error) {
      this.#reset(error);
    }
  }

  #openFile(client: EngineClient): Session {
    if (this.#open) this.release(this.#open.client);
    const h5 = this.#h5;
    const sandbox = this.#sandbox;
    client.prepare();
    sandbox.mount(this.#path, client.file, client.inspect?.bind(client));
    let id: bigint;
    try {
      // HDF5 writes each structure in the oldest form that the lower bound allows.
      id = this.#guarded(() => h5.open(this.#path, h5.H5F_ACC_RDWR, false, h5.H5F_LIBVER_V18, h5.H5F_LIBVER_LATEST));
    } catch (error) {
      this.#reset(error);
      throw error;
    }
    const takeFailure = (): boolean => {
      const hasFailed = sandbox.report !== "";
      sandbox.report = "";
      return hasFailed;
    };
    this.#open = { client, session: { h5, id, takeFailure, check: (status) => this.#check(status) } };
    return this.#open.session;
  }

  #check(status = 0): void {
    if (this.#sandbox.fault !== undefined) throw this.#sandbox.fault;
    if (status >= 0 && this.#sandbox.report === "") return;
    this.#hasFailed = true;
    throw errorOf(this.#sandbox.report);
  }

  /**
   * Runs a call through `ccall`, which restores the stack pointer if an exception comes from inside the WebAssembly.
   */
  #guarded<T>(call: () => T): T {
    let outcome = {} as { value: T } | { error: unknown };
    this.#h5._ndxCall = () => {
      try {
        outcome = { value: call() };
        this.#check();
      } catch (error) {
        outcome = { error };
      }
    };
    this.#sandbox.enter();
    try {
      this.#h5.ccall("ndxCall", null, ["array"], [[]]);
    } finally {
      this.#sandbox.leave();
      this.#h5._ndxCall = undefined;
    }
    if ("value" in outcome) return outcome.value;
    const { fault, report } = this.#sandbox;
    if (fault === undefined && outcome.error instanceof NdError) throw outcome.error;
    const error =
      fault ?? (report ? errorOf(report) : malformed(`the HDF5 library stopped (${String(outcome.error)})`));
    this.#reset(error);
    throw error;
  }

  /** Drops the open file and restores the initial memory, which cannot be trusted after an exception in the library. */
  #reset(error: unknown): void {
    const client = this.#open?.client;
    this.#open = undefined;
    this.#sandbox.unmount(this.#path);
    this.#hasFailed = false;
    if (this.#initialMemory && !this.#sandbox.hasOpenFiles)
      this.#h5.HEAPU8.fill(0, this.#initialMemory.length).set(this.#initialMemory);
    client?.lost(error);
  }
}

/**
 * Allocates library memory for the duration of a call. `bytes` makes a new view each time, since the memory can move.
 */
export function withMemory<T>({ h5 }: Session, size: number, use: (pointer: bigint, bytes: () => Uint8Array) => T): T {
  const pointer = size < 2 ** 30 ? h5._malloc(Math.max(1, size)) >>> 0 : 0;
  if (pointer === 0) throw new NdError("limit", `h5wasm has no room for ${size} bytes`);
  const bytes = (): Uint8Array => h5.HEAPU8.subarray(pointer, pointer + size);
  bytes().fill(0);
  try {
    return use(BigInt(pointer), bytes);
  } finally {
    h5._free(pointer);
  }
}

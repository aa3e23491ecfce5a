import { NdError } from "../../error.ts";
import { untilAborted } from "../../stream/event-loop.ts";
import type { OpenOptions } from "../contract.ts";
import { urlName } from "../names.ts";
import { MAX_PAUSE_MS, networkError, statusError, storeReason, TransientError } from "./failures.ts";
import { type FinalResponse, follow } from "./redirects.ts";

const TIMEOUT_MS = 30_000;
const RETRIES = 3;
const FIRST_PAUSE_MS = 100;

/** Reads a response, which came from `url`. Its body throws if the server stalls. */
export type Consume<T> = (response: Response, body: AsyncIterable<Uint8Array>, url: URL) => Promise<T>;

/** How one request differs from the others. */
interface GetOptions {
  /** A URL that the client's own has redirected to, to be asked in its place. */
  url?: URL;
  retries?: number;
}

/** The bytes that a part of a URL stands for, one character each. */
function percentDecode(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** GET requests to one URL, with retries, a time-out on silence, and messages that hold no secret. */
export class Client {
  readonly name: string;
  readonly #url: URL;
  readonly #headers: Headers;
  readonly #options: OpenOptions;
  readonly #active = new Set<AbortController>();
  readonly #onAbort = (): void => this.#stopAll(this.#options.signal?.reason);
  #closed: NdError | undefined;

  constructor(url: URL, options: OpenOptions) {
    this.name = urlName(url);
    if (url.protocol !== "http:" && url.protocol !== "https:" && !options.fetch) {
      const cure = "other URLs need the fetch option";
      throw new NdError("unsupported", `${this.name}: only http, https, blob, data and file URLs can be read; ${cure}`);
    }
    const { timeoutMs = TIMEOUT_MS, retries = RETRIES } = options;
    if (!(timeoutMs > 0) || !Number.isInteger(retries) || retries < 0) {
      throw new NdError("invalid-argument", `${this.name}: timeoutMs must be above 0, and retries a whole number`);
    }
    this.#options = { ...options, timeoutMs: Math.min(timeoutMs, 2 ** 31 - 1), retries };
    this.#url = new URL(url);
    try {
      this.#headers = new Headers(options.headers);
    } catch {
      throw new NdError("invalid-argument", `${this.name}: a name or a value in the headers option is not valid`);
    }
    // fetch refuses credentials in a URL.
    if ((url.username || url.password) && !this.#headers.has("authorization")) {
      this.#headers.set("authorization", `Basic ${btoa(percentDecode(`${url.username}:${url.password}`))}`);
    }
    this.#url.username = this.#url.password = "";
  }

  /** `range` is the text after `bytes=`. A 416 answer is passed on; other failures throw. */
  async get<T>(range: string | undefined, consume: Consume<T>, options: GetOptions = {}): Promise<T> {
    const { url = this.#url, retries = this.#options.retries as number } = options;
    for (let tries = 1; ; tries++) {
      try {
        return await this.#cancellable((controller) => this.#attempt(url, range, consume, controller));
      } catch (error) {
        if (!(error instanceof TransientError)) throw error;
        if (tries > retries || error.pauseMs > MAX_PAUSE_MS) {
          if (tries > 1) error.message += `, after ${tries} tries`;
          throw error;
        }
        await this.#pause(Math.max(error.pauseMs, Math.min(FIRST_PAUSE_MS * 3 ** (tries - 1), MAX_PAUSE_MS)));
      }
    }
  }

  close(): void {
    this.#closed ??= new NdError("closed", `${this.name}: the file is closed`);
    this.#stopAll(this.#closed);
  }

  #stopAll(reason: unknown): void {
    for (const controller of this.#active) controller.abort(reason);
  }

  async #cancellable<T>(work: (controller: AbortController) => Promise<T>): Promise<T> {
    const { signal } = this.#options;
    signal?.throwIfAborted();
    if (this.#closed) throw this.#closed;
    const controller = new AbortController();
    this.#active.add(controller);
    signal?.addEventListener("abort", this.#onAbort);
    try {
      return await work(controller);
    } finally {
      this.#active.delete(controller);
      if (this.#active.size === 0) signal?.removeEventListener("abort", this.#onAbort);
      // Ends a body that was not read to its end.
      controller.abort();
    }
  }

  #pause(ms: number): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const elapsed = new Promise<void>((resolve) => {
      timer = setTimeout(resolve, ms);
    });
    return this.#cancellable(({ signal }) => untilAborted(elapsed, signal)).finally(() => clearTimeout(timer));
  }

  /** Waits for one step of a transfer. */
  async #step<T>(start: () => Promise<T>, controller: AbortController, failure: string): Promise<T> {
    const { timeoutMs } = this.#options;
    const stall = (): void =>
      controller.abort(new TransientError("io", `${this.name}: timed out: nothing came for ${timeoutMs} ms`));
    const timer = setTimeout(stall, timeoutMs);
    try {
      return await untilAborted(start(), controller.signal);
    } catch (error) {
      controller.signal.throwIfAborted();
      throw error instanceof NdError
        ? error
        : networkError(`${this.name}: ${failure}`, error, this.#url, this.#headers);
    } finally {
      clearTimeout(timer);
    }
  }

  async #attempt<T>(url: URL, range: string | undefined, consume: Consume<T>, controller: AbortController): Promise<T> {
    const { fetch: chosen = fetch } = this.#options;
    const send = (href: string, init: RequestInit): Promise<Response> =>
      chosen(href, { ...init, signal: controller.signal });
    const caller = { origin: this.#url.origin, headers: this.#headers, send };
    const final = await this.#step(() => follow(this.name, caller, url, range), controller, "the request failed");
    const { response } = final;
    const reader = response.body?.getReader();
    const next = async (): Promise<Uint8Array | undefined> =>
      reader && (await this.#step(() => reader.read(), controller, "the transfer broke off")).value;
    async function* body(): AsyncGenerator<Uint8Array, void> {
      for (let piece = await next(); piece; piece = await next()) yield piece;
    }
    try {
      const { status } = response;
      const isFile = status === 200 || status === 203 || (range !== undefined && (status === 206 || status === 416));
      if (isFile) return await consume(response, body(), final.url);
      throw statusError(this.name, response, (await storeReason(response, body())) + this.#redirectNote(final));
    } finally {
      reader?.cancel().catch(() => {});
    }
  }

  /** Names the redirect in an error message, since the caller's own URL would not explain the refusal. */
  #redirectNote({ response, url, areHeadersWithheld }: FinalResponse): string {
    const place = urlName(url) === this.name ? "" : ` at ${urlName(url)}, after a redirect`;
    if (!areHeadersWithheld || (response.status !== 401 && response.status !== 403)) return place;
    return `${place}; the headers option does not follow a redirect that may leave its origin, so give the final URL`;
  }
}

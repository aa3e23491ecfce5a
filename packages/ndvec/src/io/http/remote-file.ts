import { NdError } from "../../error.ts";
import type { ByteSource, OpenOptions } from "../contract.ts";
import { checkLimit, type Limits, resolveLimits } from "../limits.ts";
import { spool } from "../spool.ts";
import { Client } from "./client.ts";
import { OpaqueError, TransientError } from "./failures.ts";
import { changedError, contentLength, contentRange, fill, isEncoded } from "./response.ts";
import { SameFile } from "./same-file.ts";

/** Enough for the first headers of most files. */
const FIRST_BYTES = 2 ** 14;

/** A file on a server, read by one request for each range, or from a download where the server has no ranges. */
export class RemoteFile implements ByteSource {
  readonly name: string;
  size = 0;
  /** The start of the file, which opening has fetched. */
  head = new Uint8Array(0);
  readonly #client: Client;
  readonly #limits: Readonly<Limits>;
  readonly #same: SameFile;
  #download: Promise<ByteSource> | undefined;

  private constructor(url: URL, options: OpenOptions) {
    this.#limits = resolveLimits(options.limits);
    this.#client = new Client(url, options);
    this.#same = new SameFile(this.#client);
    this.name = this.#client.name;
  }

  /** Learns the size from a GET of the first bytes: a signed URL allows no HEAD. */
  static async open(url: URL, options: OpenOptions): Promise<ByteSource> {
    const file = new RemoteFile(url, options);
    const copy = await file.#first();
    if (copy) return copy;
    const size = file.head.length > 0 ? (file.#same.version.size ?? (await file.#probeSize())) : undefined;
    if (size === undefined) return file.#downloadAll();
    file.size = file.#same.version.size = size;
    if (size > file.head.length && !file.#same.version.etag && !file.#same.version.modified) {
      options.onWarning?.(
        `${file.name}: the server gives no ETag or date, so a change that keeps the size cannot be noticed`,
      );
    }
    return file;
  }

  /** Gives a copy of the whole file, if that is what the server sends. */
  async #first(): Promise<ByteSource | undefined> {
    try {
      return await this.#client.get(`0-${FIRST_BYTES - 1}`, (response, body, url) => this.#begin(response, body, url));
    } catch (error) {
      if (!(error instanceof OpaqueError)) throw error;
      // A browser fails a range of a file that is stored with a Content-Encoding, as it would a broken connection.
      return this.#client
        .get(undefined, (response, body) => this.#spoolBody(response, body), { retries: 0 })
        .catch((second) => Promise.reject(second instanceof OpaqueError ? error : second));
    }
  }

  async #begin(response: Response, body: AsyncIterable<Uint8Array>, url: URL): Promise<ByteSource | undefined> {
    this.#same.start(response, url);
    if (response.status !== 206 && response.status !== 416) return this.#spoolBody(response, body);
    const range = contentRange(response);
    if (response.status === 416 || isEncoded(response) || (range && range.start !== 0)) {
      this.#same.forget();
      return undefined;
    }
    const head = new Uint8Array(FIRST_BYTES);
    const length = await fill(body, head);
    const stated = range?.end ?? contentLength(response);
    // Where CORS hides the Content-Encoding, only the length shows that the browser has decoded the body.
    if (response.type === "cors" && stated !== undefined && stated <= FIRST_BYTES && length !== stated)
      return undefined;
    this.#checkLength(length, stated, FIRST_BYTES);
    this.head = head.subarray(0, Math.min(length, range?.size ?? Infinity));
    return undefined;
  }

  /** Where CORS hides Content-Range, the length of an open range is the size, if the file does end there. */
  async #probeSize(): Promise<number | undefined> {
    const size = await this.#same.get("0-", async (response) => contentLength(response));
    if (!size || size < this.head.length) return undefined;
    return this.#same.get(`${size - 1}-${size}`, async (response, body) => {
      return response.status === 206 && (await fill(body, new Uint8Array(1))) === 1 ? size : undefined;
    });
  }

  /** `wanted` is where we stopped reading, if the body went on. */
  #checkLength(length: number, stated: number | undefined, wanted: number): void {
    if (stated === undefined || length === stated || (length === Infinity && stated > wanted)) return;
    if (length > stated)
      throw new NdError("io", `${this.name}: the server sent more than the ${stated} bytes it stated`);
    throw new TransientError("truncated", `${this.name}: the server sent ${length} of ${stated} bytes`);
  }

  #spoolBody(response: Response, body: AsyncIterable<Uint8Array>): Promise<ByteSource> {
    // The length of a cross-origin response may be that of a hidden encoding. The browser sees to a short body.
    const stated = response.type === "cors" ? undefined : contentLength(response);
    const check = (length: number): void =>
      checkLimit(
        this.#limits,
        "downloadBytes",
        length,
        `${this.name}: the server sends no ranges, only the whole file`,
      );
    const checkFinalLength = (length: number): void =>
      this.#checkLength(Math.min(length, stated ?? length), stated, length);
    async function* counted(): AsyncGenerator<Uint8Array, void> {
      let length = 0;
      check(contentLength(response) ?? 0);
      for await (const piece of body) {
        length += piece.length;
        check(length);
        yield piece;
      }
      checkFinalLength(length);
    }
    return spool(this.name, counted());
  }

  #downloadAll(): Promise<ByteSource> {
    return this.#same.get(undefined, (response, body) => this.#spoolBody(response, body));
  }

  /** Gives how many bytes came, since a server may send less than was asked for; undefined if it sends no range. */
  #readRange(position: number, target: Uint8Array): Promise<number | undefined> {
    return this.#same.get(`${position}-${position + target.length - 1}`, async (response, body) => {
      if (response.status === 416) throw changedError(this.name);
      if (response.status !== 206 || isEncoded(response)) return undefined;
      const { start, end } = contentRange(response) ?? {
        start: position,
        end: position + (contentLength(response) ?? target.length),
      };
      const isUnlabelledExcess = !contentRange(response) && end > position + target.length;
      if (start > position || end <= position || isUnlabelledExcess) {
        throw new NdError("io", `${this.name}: the server sent another range than the one asked for`);
      }
      this.#checkLength(await fill(body, target, position - start), end - start, position - start + target.length);
      return Math.min(target.length, end - position);
    });
  }

  async readInto(position: number, target: Uint8Array): Promise<void> {
    let done = 0;
    while (done < target.length && !this.#download) {
      const count = await this.#readRange(position + done, target.subarray(done));
      if (count === undefined) this.#download ??= this.#downloadAll();
      else done += count;
    }
    if (done === target.length) return;
    const copy = (await this.#download) as ByteSource;
    if (copy.size !== this.size) throw changedError(this.name);
    await copy.readInto(position, target);
  }

  async close(): Promise<void> {
    this.#client.close();
    await (await this.#download?.catch(() => undefined))?.close();
  }
}

import { NdError } from "../../error.ts";
import { urlName } from "../names.ts";
import type { Client, Consume } from "./client.ts";
import { TransientError } from "./failures.ts";
import { changedError, isSameVersion, type Version, versionOf } from "./response.ts";

const ELSEWHERE = Symbol("the answer came from another mirror");

/**
 * Requests that are all answered from the file that the first one found. Each follows the redirects anew, so that a
 * signed target is never stale. If one ends at another mirror, which has its own dates and perhaps its own content,
 * the first mirror is asked directly for as long as it answers.
 */
export class SameFile {
  version: Version = {};
  readonly #client: Client;
  /** Where the first request ended. */
  #firstMirror: URL | undefined;
  #route: "follow" | "direct" | "any mirror" = "follow";

  constructor(client: Client) {
    this.#client = client;
  }

  /** Records the version and the origin of the first answer. */
  start(response: Response, url: URL): void {
    this.version = versionOf(response);
    this.#firstMirror = url;
  }

  /** Called when nothing of the first answer is kept. */
  forget(): void {
    this.version = {};
    this.#firstMirror = undefined;
  }

  async get<T>(range: string | undefined, consume: Consume<T>): Promise<T> {
    if (this.#route !== "direct") {
      const result = await this.#client.get<T | typeof ELSEWHERE>(range, async (response, body, url) =>
        this.#accepts(response, url) ? consume(response, body, url) : ELSEWHERE,
      );
      if (result !== ELSEWHERE) return result;
      if (this.#route === "follow") this.#route = "direct";
    }
    let hasAnswered = false;
    const fromFirstMirror: Consume<T> = (response, body, url) => {
      hasAnswered = true;
      if (!isSameVersion(this.version, versionOf(response))) throw changedError(this.#client.name);
      return consume(response, body, url);
    };
    try {
      return await this.#client.get(range, fromFirstMirror, { url: this.#firstMirror });
    } catch (error) {
      if (hasAnswered || !(error instanceof NdError) || error.code === "closed") throw error;
      // The first mirror is gone, or its signature has expired.
      this.#route = "any mirror";
      return this.get(range, consume);
    }
  }

  /** False for an answer in whose place the first mirror should be asked. Throws if the file has changed. */
  #accepts(response: Response, url: URL): boolean {
    const firstMirror = this.#firstMirror ?? url;
    const isSame = isSameVersion(this.version, versionOf(response));
    const isFirstMirror = urlName(url) === urlName(firstMirror);
    if (isSame && isFirstMirror) {
      // This has the latest signature.
      this.#firstMirror = url;
      return true;
    }
    if (url.href === firstMirror.href) throw changedError(this.#client.name);
    if (this.#route !== "any mirror") return false;
    if (isSame) return true;
    if (isFirstMirror) throw changedError(this.#client.name);
    const cause = `${urlName(firstMirror)} no longer answers, and ${urlName(url)} may have another version of the file`;
    throw new TransientError("io", `${this.#client.name}: ${cause}`);
  }
}

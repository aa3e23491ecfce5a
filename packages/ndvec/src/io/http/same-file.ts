import { NdError } from "../../error.ts";
import { urlName } from "../names.ts";
import type { Client, Consume } from "./client.ts";
import { PassingError } from "./failures.ts";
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
  #home: URL | undefined;
  #route: "follow" | "direct" | "any mirror" = "follow";

  constructor(client: Client) {
    this.#client = client;
  }

  /** Takes note of the first answer. */
  start(response: Response, url: URL): void {
    this.version = versionOf(response);
    this.#home = url;
  }

  /** For when nothing of the first answer is kept. */
  forget(): void {
    this.version = {};
    this.#home = undefined;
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
    const fromHome: Consume<T> = (response, body, url) => {
      hasAnswered = true;
      if (!isSameVersion(this.version, versionOf(response))) throw changedError(this.#client.name);
      return consume(response, body, url);
    };
    try {
      return await this.#client.get(range, fromHome, { url: this.#home });
    } catch (error) {
      if (hasAnswered || !(error instanceof NdError) || error.code === "closed") throw error;
      // The first mirror is gone, or its signature has expired.
      this.#route = "any mirror";
      return this.get(range, consume);
    }
  }

  /** False for an answer in whose place the first mirror should be asked. Throws if the file has changed. */
  #accepts(response: Response, url: URL): boolean {
    const home = this.#home ?? url;
    const isSame = isSameVersion(this.version, versionOf(response));
    const isHome = urlName(url) === urlName(home);
    if (isSame && isHome) {
      // This has the latest signature.
      this.#home = url;
      return true;
    }
    if (url.href === home.href) throw changedError(this.#client.name);
    if (this.#route !== "any mirror") return false;
    if (isSame) return true;
    if (isHome) throw changedError(this.#client.name);
    const cause = `${urlName(home)} no longer answers, and ${urlName(url)} may have another version of the file`;
    throw new PassingError("io", `${this.#client.name}: ${cause}`);
  }
}

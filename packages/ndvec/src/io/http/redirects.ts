import { NdError } from "../../error.ts";
import { urlName } from "../names.ts";

const REDIRECTS = [301, 302, 303, 307, 308];
/** fetch has the same limit. */
const MAX_REDIRECTS = 20;
/** Headers that any server may see. Browsers take `authorization` off at another origin by themselves. */
const PUBLIC_HEADERS = ["accept", "accept-language", "cache-control", "user-agent"];

/** The caller's headers, and the one origin that may see them. */
export interface Caller {
  origin: string;
  headers: Headers;
  send(url: string, init: RequestInit): Promise<Response>;
}

/** The last response to a request. */
export interface FinalResponse {
  response: Response;
  /** Where it came from. */
  url: URL;
  /** Whether the caller gave headers that this server did not get. */
  areHeadersWithheld: boolean;
}

/** Sends a GET and follows its redirects. fetch would pass a header such as `X-Api-Key` on to any other origin. */
export async function follow(
  name: string,
  caller: Caller,
  start: URL,
  range: string | undefined,
): Promise<FinalResponse> {
  const secret = [...caller.headers.keys()].filter((key) => !PUBLIC_HEADERS.includes(key));
  const request = async (url: URL, withheld: string[], init: RequestInit = {}): Promise<FinalResponse> => {
    const headers = new Headers(caller.headers);
    for (const key of withheld) headers.delete(key);
    if (range) headers.set("range", `bytes=${range}`);
    const response = await caller.send(url.href, { ...init, headers });
    return {
      response,
      url: response.redirected ? new URL(response.url) : url,
      areHeadersWithheld: withheld.length > 0,
    };
  };
  const hasSecretHeaders = secret.some((key) => key !== "authorization");

  let url = start;
  for (let count = 0; count <= MAX_REDIRECTS; count++) {
    if (url.origin !== caller.origin) return request(url, secret);
    if (!hasSecretHeaders) return request(url, []);
    const final = await request(url, [], { redirect: "manual" });
    const { type, status, headers, body } = final.response;
    if (type === "opaqueredirect") {
      // A browser hides where a redirect leads, but can be told to stay within the page's own origin.
      const isOwn = url.origin === globalThis.location?.origin;
      const within = isOwn && (await request(url, [], { mode: "same-origin" }).catch(() => undefined));
      return within || request(url, secret);
    }
    const location = headers.get("location");
    if (!REDIRECTS.includes(status) || location === null) return final;
    body?.cancel().catch(() => {});
    url = new URL(location, url);
    if (url.protocol !== "http:" && url.protocol !== "https:") {
      throw new NdError("io", `${name}: the server redirects to a ${url.protocol} URL, which is not followed`);
    }
  }
  throw new NdError("io", `${name}: the server redirects more than ${MAX_REDIRECTS} times, last to ${urlName(url)}`);
}

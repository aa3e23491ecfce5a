// Errors of requests. Each says what went wrong and, where we know it, what would help. None holds a secret.
import { NdError } from "../../error.ts";

export const MAX_PAUSE_MS = 60_000;
const MAX_CAUSES = 5;

/** A failure that may not happen again on a retry. */
export class TransientError extends NdError {
  pauseMs = 0;
}

/** A failure of which a browser tells a script nothing: the network, CORS, or a body that it could not decode. */
export class OpaqueError extends TransientError {}

/** The codes and names of the errors that a retry will not cure, each with advice. */
const PERMANENT_FAILURES: [RegExp, string][] = [
  [/SELF_SIGNED|UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)/, "; NODE_EXTRA_CA_CERTS can name a certificate to trust"],
  [/CERT_|^ERR_SSL_WRONG_VERSION_NUMBER$|^ERR_INVALID_URL$/, ""],
  [/^(ERR_ACCESS_DENIED|NotCapable)$/, "; the permission to use the network is missing (--allow-net)"],
];

const STATUS_ADVICE: Record<number, string | undefined> = {
  401: "; it wants credentials, which the headers option can carry",
  407: "; the proxy wants credentials",
};

/** Leaves out the credentials and the query of each URL in a text, and the secrets that we know of. */
function withoutSecrets(text: string, secrets: string[]): string {
  const plain = text.replace(/(\/\/)[^\s/]*@/g, "$1").replace(/(\/[^\s?]*)\?\S+/g, "$1");
  return secrets.reduce((rest, secret) => rest.replaceAll(secret, "…"), plain).replace(/\p{Cc}+/gu, " ");
}

/** The error that fetch threw, and those behind it: its own says no more than "fetch failed". */
function causesOf(error: unknown): Partial<Error & { code: unknown }>[] {
  const causes: Partial<AggregateError>[] = [];
  for (let next = error; next && causes.length < MAX_CAUSES; ) {
    const cause: Partial<AggregateError> = typeof next === "object" ? next : { message: String(next) };
    causes.push(cause);
    next = cause.cause ?? cause.errors?.[0];
  }
  return causes;
}

/** What a page's request to another origin needs, for when the browser has refused it without saying why. */
function crossOriginAdvice(url: URL, headers: Headers): string {
  const page = globalThis.location;
  if (!page || page.origin === url.origin) return "";
  if (page.protocol === "https:" && url.protocol === "http:" && !/^(localhost|127\.|\[::1])/.test(url.hostname)) {
    return "; a page that came by https may not read an http URL, so use https";
  }
  const allowed = [...new Set(["range", ...headers.keys()])].join(", ");
  return (
    `; if the server can be reached, the browser has blocked a cross-origin request (CORS). The server must send ` +
    `"Access-Control-Allow-Origin: ${page.origin}", "Access-Control-Allow-Headers: ${allowed}" and ` +
    `"Access-Control-Expose-Headers: Content-Range, Content-Encoding, ETag"`
  );
}

/** A failure of the network. Its `cause` is a copy of the deepest error, since the original can quote the URL. */
export function networkError(where: string, error: unknown, url: URL, headers: Headers): NdError {
  const causes = causesOf(error);
  const secrets = [url.search.slice(1), ...headers.values()].filter((secret) => secret.length >= 6);
  const texts = causes.map(({ message }) => message).filter((text) => text && text !== "fetch failed");
  const reason = withoutSecrets([...new Set(texts)].join(": "), secrets).trim();
  const code = causes.map((cause) => cause.code).findLast((code) => typeof code === "string");
  const details = [reason, code && !reason.includes(code) ? code : ""].filter(Boolean).join(", ");
  const message = details ? `${where} (${details})` : where;
  const options = { cause: Object.assign(new Error(reason), { code }) };

  const permanent = PERMANENT_FAILURES.find(([pattern]) => pattern.test(code ?? causes[0]?.name ?? ""));
  if (permanent) return new NdError("io", message + permanent[1], options);
  if (/redirect count exceeded|too many redirects/i.test(reason)) return new NdError("io", message, options);
  if (causes.length !== 1 || causes[0].name !== "TypeError" || code) return new TransientError("io", message, options);
  return new OpaqueError("io", message + crossOriginAdvice(url, headers), options);
}

/** RFC 9110, section 5.6.7. A date in asctime's form names no zone, and is in UTC like the other two forms. */
function httpDate(text: string | null): number {
  return Date.parse(/\d\d:\d\d:\d\d \d{4}$/.test(text ?? "") ? `${text} GMT` : (text ?? ""));
}

/** RFC 9110, section 10.2.3: seconds, or a date, which is by the server's clock. */
function retryAfterMs(headers: Headers): number {
  const value = headers.get("retry-after");
  if (/^\d+(\.\d+)?$/.test(value ?? "")) return Number(value) * 1000;
  return httpDate(value) - (httpDate(headers.get("date")) || Date.now()) || 0;
}

/** The error for an answer that is not the file. `note` is appended to the message. */
export function statusError(where: string, { status, headers }: Response, note = ""): NdError {
  const message = `${where}: the server answered HTTP ${status}${note}`;
  if (status === 404 || status === 410) return new NdError("not-found", message);
  if (status !== 408 && status !== 429 && (status < 500 || status === 501)) {
    return new NdError("io", message + (STATUS_ADVICE[status] ?? ""));
  }
  const pauseMs = retryAfterMs(headers);
  const asked = pauseMs > MAX_PAUSE_MS ? `, and asks for a wait of ${Math.ceil(pauseMs / 1000)} s` : "";
  return Object.assign(new TransientError("io", message + asked), { pauseMs });
}

/** The reason that an object store gives in the XML of a refusal, such as ` (ExpiredToken)`. */
export async function storeReason({ headers }: Response, body: AsyncIterator<Uint8Array>): Promise<string> {
  if (!headers.get("content-type")?.includes("xml")) return "";
  const first = await body.next().catch(() => undefined);
  const code = /<Code>(\w{1,64})<\/Code>/.exec(new TextDecoder().decode(first?.value?.subarray(0, 1024)))?.[1];
  return code ? ` (${code})` : "";
}

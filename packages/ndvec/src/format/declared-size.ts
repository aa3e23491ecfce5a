// A nearly empty mask is packed more tightly than the limit `inflateRatio` allows. Its header declares its size, so
// that size can bound the inflation instead.
import { NdError } from "../error.ts";
import type { ByteSource, OpenOptions, Source } from "../io/contract.ts";
import { type Limits, resolveLimits } from "../io/limits.ts";
import { inflateSource, isGzip, openSource } from "../io/open-source.ts";

const RATIO_ALLOWANCE = 64;
/** Room for nearly any header. */
const START_BYTES = 2 ** 20;
/** So many bytes may follow what the header declares. */
const MAX_SPARE_BYTES = 2 ** 20;

/** The limits for unpacking data whose size a header has declared. */
export function limitsForDeclaredSize(given?: Partial<Limits>): Limits {
  const limits = resolveLimits(given);
  return { ...limits, inflateRatio: limits.inflateRatio * RATIO_ALLOWANCE };
}

/**
 * Opens a source as `openSource` does. If a gzipped one passes a limit, `declaredBytes` is given the start of its
 * content, and the file is inflated again up to the size that it gives.
 */
export async function openWithDeclaredSize(
  source: Source,
  options: OpenOptions,
  declaredBytes: (start: ByteSource) => Promise<number | undefined>,
): Promise<ByteSource> {
  const stored = await openSource(source, { ...options, gunzip: false });
  let content: ByteSource | undefined;
  try {
    content = (await isGzip(stored)) ? await inflateSource(stored, options) : stored;
    return content;
  } catch (error) {
    if (!(error instanceof NdError) || error.code !== "limit") throw error;
    const start = await inflateSource(stored, { ...options, onWarning: undefined, firstBytes: START_BYTES });
    const bytes = await declaredBytes(start).finally(() => start.close());
    const limits = limitsForDeclaredSize(options.limits);
    if (bytes === undefined || bytes > limits.inflatedBytes) throw error;
    return await inflateSource(stored, { ...options, limits, maxBytes: bytes + MAX_SPARE_BYTES });
  } finally {
    if (content !== stored) await stored.close();
  }
}

/** This much stays in a core's L2 cache. Writes of up to this size are done on the calling thread. */
export const CACHED_BYTES = 2 ** 19;

/** This much is worth a request or a call on the thread pool. Smaller file reads are done on the calling thread. */
export const PIECE_BYTES = 2 ** 20;

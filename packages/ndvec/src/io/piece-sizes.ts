/**
 * What stays in a core's own cache while it is worked on. A file is read or written on the calling thread up to this
 * size: the call costs less than its trip to the thread pool, and the bytes need not cross to another core.
 */
export const CACHED_BYTES = 2 ** 18;

/** Large enough to hide the cost of a trip to the thread pool, or of a request. */
export const PIECE_BYTES = 2 ** 20;

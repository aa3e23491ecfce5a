/** What stays in a core's own cache while it is worked on. A file is written on the calling thread up to this size. */
export const CACHED_BYTES = 2 ** 19;

/** Large enough to repay a request, or a trip to the thread pool. Less is read from a file on the calling thread. */
export const PIECE_BYTES = 2 ** 20;

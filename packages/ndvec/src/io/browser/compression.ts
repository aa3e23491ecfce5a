import { plainCrc32 } from "../crc32.ts";
import type { Platform } from "../platform.ts";

/** A browser inflates all of a piece before our limits are checked, and that may give a thousand times its size. */
const MAX_PIECE_BYTES = 2 ** 16;

async function* inSmallPieces(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  for await (const piece of pieces) {
    for (let at = 0; at < piece.length; at += MAX_PIECE_BYTES) yield piece.subarray(at, at + MAX_PIECE_BYTES);
  }
}

async function* through(
  transform: GenericTransformStream,
  pieces: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array, void> {
  const input = inSmallPieces(pieces);
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const next = await input.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  const reader = stream.pipeThrough<Uint8Array>(transform).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

export const compression = {
  gunzip: ({ piecesFrom }) => through(new DecompressionStream("gzip"), piecesFrom(0)),
  inflatePieces: (pieces) => through(new DecompressionStream("deflate"), pieces),
  gzipPieces: (pieces, format) => through(new CompressionStream(format === "zlib" ? "deflate" : "gzip"), pieces),
  crc32: plainCrc32,
} satisfies Partial<Platform>;

import { type Codec, checkFits, roomFor } from "./codec.ts";

/** The bytes that a decoder puts out at a time. */
export const PIECE_BYTES = 2 ** 18;

/** The input that has arrived so far. A decoder moves `at` past what it has used. */
export interface Input {
  bytes: Uint8Array;
  at: number;
}

/**
 * A decoder that does not know its sizes beforehand. It yields decoded bytes, or a number to ask for so many bytes of
 * input past `at`. If it is resumed with fewer, there are no more.
 */
export type Decoder = (input: Input) => Generator<Uint8Array | number, void>;

function join(pieces: Uint8Array[], out: Uint8Array): Uint8Array {
  let at = 0;
  for (const piece of pieces) {
    out.set(piece, at);
    at += piece.length;
  }
  return out;
}

/** Makes a codec's `decode` and `decodeStream` from one decoder. */
export function streamingCodec(name: string, decoder: Decoder): Codec {
  return {
    decode(bytes, options) {
      const pieces: Uint8Array[] = [];
      let length = 0;
      for (const piece of decoder({ bytes, at: 0 })) {
        if (typeof piece === "number") continue;
        length += piece.length;
        checkFits(name, length, options.maxBytes);
        pieces.push(piece);
      }
      return join(pieces, roomFor(length, options));
    },

    async *decodeStream(pieces) {
      const source = pieces[Symbol.asyncIterator]();
      const input: Input = { bytes: new Uint8Array(0), at: 0 };
      let hasEnded = false;
      // Twice as much is gathered as is asked for, so that what is left over is seldom copied.
      const gather = async (wanted: number): Promise<void> => {
        const gathered = [input.bytes.subarray(input.at)];
        let length = gathered[0].length;
        if (hasEnded || length >= wanted) return;
        while (length < 2 * wanted && !hasEnded) {
          const next = await source.next();
          if (next.done) hasEnded = true;
          else {
            gathered.push(new Uint8Array(next.value));
            length += next.value.length;
          }
        }
        input.bytes = join(gathered, new Uint8Array(length));
        input.at = 0;
      };
      try {
        for (const piece of decoder(input)) {
          if (typeof piece === "number") await gather(piece);
          else yield piece;
        }
      } finally {
        await source.return?.();
      }
    },
  };
}

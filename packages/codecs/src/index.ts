export type { Codec, CodecSettings, DecodeOptions } from "./codec.ts";
export { decode, decodeStream, encode, type SizeOptions } from "./coding.ts";
export { type CodecRow, codecNames, hasCodec, loadCodec, registerCodec } from "./table.ts";

// AssemblyScript, which `pnpm kernels` compiles to WebAssembly. A `usize` is an address in the one memory.

export { unshuffleBytes } from "ndvec/kernels/unshuffle";
export { blosclzDecode, lz4Decode, lzfDecode, snappyDecode } from "./lz77";
// The two inner loops are exported so that they are not inlined, which would leave them short of registers.
export { lzwDecode, unpackCodes, writeStrings } from "./lzw-decode";
export { lzwEncode } from "./lzw-encode";
export { streamVByteDecode } from "./streamvbyte";
export { unshuffleBits } from "./unshuffle-bits";

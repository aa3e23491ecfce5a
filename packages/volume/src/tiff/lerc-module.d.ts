declare module "lerc" {
  const Lerc: {
    decode(
      blob: ArrayBufferLike,
      options: { returnPixelInterleavedDims: boolean },
    ): { pixels: (ArrayLike<number> | undefined)[]; mask?: Uint8Array | null };
  };
  export default Lerc;
}

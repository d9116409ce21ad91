declare module 'lerc' {
  const lerc: {
    /** `mask` is 0 for each void pixel. */
    decode(
      bytes: ArrayBufferLike,
      options: { returnPixelInterleavedDims: boolean },
    ): { pixels: (Float32Array | Float64Array | Int32Array)[]; mask: Uint8Array | null };
  };
  export default lerc;
}

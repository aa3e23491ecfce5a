/** A page has no say in how its memory is mapped. */
export function adviseHugePages(_array: ArrayBufferView): void {}

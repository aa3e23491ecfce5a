/**
 * Rice coding (section 10.4.1) stores a tile's first value, and then the differences between neighbours, in blocks. The
 * differences are zigzag-encoded, so that small negative ones become small positive numbers.
 *
 * Each block starts with a code of `codeBits` bits. It is 0 if all the differences are 0, and `rawCode` if they follow
 * at full width. Otherwise it is 1 + `split`: each difference then has its high part in unary, followed by its `split`
 * low bits. The keys of this table are the widths of the values in bytes.
 */
export const RICE_WIDTHS = {
  1: { codeBits: 3, rawCode: 7 },
  2: { codeBits: 4, rawCode: 15 },
  4: { codeBits: 5, rawCode: 26 },
} as const;

/** The default number of values in a block, and the one that we write. */
export const RICE_BLOCK = 32;

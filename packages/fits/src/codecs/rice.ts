/**
 * Rice coding (section 10.4.1). A tile is its first value, then blocks of differences, folded so that small negative
 * ones are small. A block starts with a code: 0 if all its differences are 0, `rawCode` if they follow at full width,
 * and otherwise 1 + the number of low bits that follow each one's high part, which is in unary.
 */
export const RICE_WIDTHS = {
  1: { codeBits: 3, rawCode: 7 },
  2: { codeBits: 4, rawCode: 15 },
  4: { codeBits: 5, rawCode: 26 },
} as const;

export const RICE_BLOCK = 32;

// Sections II.A and II.C: the superblock and its extension.
import { NdError } from "ndvec";
import { Builder } from "./builder.ts";
import { seal, verifyChecksum } from "./checksum.ts";
import { Cursor } from "./cursor.ts";
import { type EditableImage, type Image, malformed, type Sizes, unsupported } from "./image.ts";
import { MESSAGE, messageCursor, readHeader } from "./object-header.ts";
import { SIGNATURE } from "./signature.ts";

/** The size of the longest superblock. */
export const SUPERBLOCK_BYTES = 128;
const NEW_SUPERBLOCK_BYTES = 48;
const DEFAULT_RANKS = { group: 16, chunk: 32 };
const SWMR_WRITER = 4;

export interface Superblock extends Sizes {
  version: number;
  /** The address at which the file's content ends. */
  end: number;
  /** Whether a single-writer/multiple-reader program has the file open. */
  isLive: boolean;
  /** Whether a program has marked the file as open for writing. */
  isLocked: boolean;
  treeRanks: EditableImage["treeRanks"];
  extension: number | undefined;
  /** The address of the root group's header. */
  root: number;
  /** The stored base address, which is included in the stored end-of-file address. */
  storedBase: number;
  /** The offset of the end-of-file address in the superblock. */
  endAt: number;
}

export function parseSuperblock(bytes: Uint8Array): Superblock {
  const need = (length: number): void => {
    if (bytes.length < length) throw new NdError("truncated", "the file is cut short inside its superblock");
  };
  need(16);
  const version = bytes[8];
  if (version > 3) throw unsupported(`superblock version ${version}`);
  const [offsetSize, lengthSize] = bytes.subarray(version < 2 ? 13 : 9);
  for (const size of [offsetSize, lengthSize]) {
    if (![2, 4, 8, 16].includes(size)) throw malformed(`the superblock gives ${size} as the size of an address`);
  }
  const baseAt = [24, 28, 12, 12][version];
  const length = baseAt + 4 * offsetSize + (version < 2 ? lengthSize + offsetSize : 4);
  need(length);
  if (version >= 2) verifyChecksum(bytes.subarray(0, length), "the superblock");
  const field = (at: number): Cursor => new Cursor(bytes, { offsetSize, lengthSize }, "the superblock").skip(at);
  const addresses = field(baseAt);
  const storedBase = addresses.address();
  const extension = addresses.optionalAddress();
  const endAt = addresses.at;
  const end = addresses.address() - storedBase;
  if (version < 2 && addresses.optionalAddress() !== undefined) throw unsupported("a family or multi-file layout");
  const root = addresses.skip(version < 2 ? lengthSize : 0).address();
  const treeRanks = { ...DEFAULT_RANKS };
  if (version < 2) treeRanks.group = field(18).uint(2);
  if (version === 1) treeRanks.chunk = field(24).uint(2);
  const flags = version === 3 ? bytes[11] : 0;
  const isLive = (flags & SWMR_WRITER) !== 0;
  const isLocked = flags !== 0;
  return { version, offsetSize, lengthSize, end, isLive, isLocked, treeRanks, extension, root, storedBase, endAt };
}

/**
 * Throws for a file whose space we could not extend safely. Otherwise it returns the K values of the file's B-trees.
 */
export function checkEditable(image: Image, superblock: Superblock): Superblock["treeRanks"] {
  if (superblock.isLocked) throw new NdError("io", "the file is marked as open for writing by another program");
  if (image.offsetSize !== 8 || image.lengthSize !== 8) throw unsupported("changing a file with short addresses");
  let ranks = superblock.treeRanks;
  for (const message of superblock.extension === undefined ? [] : readHeader(image, superblock.extension).messages) {
    const cursor = messageCursor(image, message);
    if (message.type === MESSAGE.treeRanks) ranks = { chunk: cursor.skip(1).uint(2), group: cursor.uint(2) };
    if (message.type === MESSAGE.driver || message.type === MESSAGE.cacheImage) {
      throw unsupported("changing a file with a driver block or a cache image");
    }
    if (message.type === MESSAGE.fileSpace) {
      const [version, strategy, persists] = cursor.list(3, 1);
      if (version === 0 ? strategy === 1 : strategy === 1 || persists !== 0) {
        throw unsupported("changing a file with paged or persistent free space");
      }
    }
  }
  if (ranks.group === 0 || ranks.chunk === 0) throw malformed("the superblock gives 0 as the rank of a B-tree");
  return ranks;
}

/** Sets the superblock's end-of-file address to the image's size. */
export function writeEnd(image: EditableImage, { version, endAt, storedBase }: Superblock): void {
  const bytes = image.read(0, endAt + 20);
  bytes.set(new Builder().address(image.size + storedBase).bytes(), endAt);
  image.patch(0, version < 2 ? bytes : seal(bytes));
}

/**
 * Encodes the version 2 superblock of a new file, after a user block of `base` bytes. The root group's header follows
 * it.
 */
export function encodeSuperblock(base: number): Uint8Array {
  const out = new Builder().add(SIGNATURE).add([2, 8, 8, 0]).address(base).address(undefined);
  return out
    .address(base + NEW_SUPERBLOCK_BYTES)
    .address(NEW_SUPERBLOCK_BYTES)
    .checksum()
    .bytes();
}

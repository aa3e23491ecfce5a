// The CZ_LSMINFO structure of Zeiss LSM files. It is little-endian, and gives sizes in metres and seconds.
import { type ByteSource, readBytes, viewOf } from "ndvec/io";
import { defined, positive, tidy } from "../image/axes.ts";
import { decodeText } from "../image/bytes.ts";
import type { SliceType } from "../image/contract.ts";
import { orderedStack, orderOf, planeCount, type Stack, type StackAxis } from "./stack.ts";

const MAGIC_NUMBERS = [0x0300494c, 0x0400494c];
/** The places of the fields that are read. Older files end before `positions`. */
const AT = {
  size: 4,
  width: 8,
  height: 12,
  depth: 16,
  channels: 20,
  times: 24,
  voxelX: 40,
  voxelY: 48,
  voxelZ: 56,
  scanType: 88,
  channelColours: 108,
  interval: 112,
  positions: 264,
  tiles: 268,
} as const;
export const LSM_INFO_BYTES: number = AT.tiles + 4;
const SHORTEST_INFO = AT.interval + 8;
/** The order of the pages for each scan type, fastest first. */
const ORDERS = ["zct", "zct", "zct", "tcz", "ztc", "tcz", "ztc", "ctz", "czt", "tcz", "zct"];
const COLOURS_HEADER_BYTES = 24;
const LONGEST_COLOURS = 2 ** 16;

/** The names in a ChannelColors block, each of which follows its length. A damaged block has none. */
async function channelNames(source: ByteSource, position: number): Promise<string[]> {
  if (position === 0 || position + COLOURS_HEADER_BYTES > source.size) return [];
  const block = await readBytes(source, position, Math.min(LONGEST_COLOURS, source.size - position));
  const view = viewOf(block);
  const end = Math.min(block.length, view.getUint32(0, true));
  const names: string[] = [];
  for (let at = view.getUint32(16, true); at + 4 < end && names.length < view.getUint32(8, true); ) {
    const start = at + 4;
    at = start + view.getUint32(at, true);
    names.push(decodeText(block.subarray(start, Math.min(at, end))).split("\0")[0]);
  }
  return names;
}

/** The stack at the first position, and the count of positions and tiles, whose stacks follow each other. */
export async function lsmStack(
  info: Uint8Array,
  page: SliceType,
  source: ByteSource,
): Promise<{ stack: Stack; positions: number } | undefined> {
  const view = viewOf(info);
  if (info.length < SHORTEST_INFO || !MAGIC_NUMBERS.includes(view.getUint32(0, true))) return undefined;
  const end = Math.min(info.length, Math.max(SHORTEST_INFO, view.getUint32(AT.size, true)));
  const count = (at: number): number => (at + 4 <= end ? Math.max(1, view.getInt32(at, true)) : 1);
  const size = (at: number, unit: string): { spacing: number; unit: string } | undefined => {
    const spacing = positive(view.getFloat64(at, true));
    return spacing === undefined ? undefined : { spacing: tidy(spacing), unit };
  };
  const names = await channelNames(source, view.getUint32(AT.channelColours, true));
  const c = names.some(Boolean) ? { labels: names } : undefined;
  // The page of a line scan has depth or time for its rows, so it is read as a plain picture.
  if (count(AT.width) !== page.width || count(AT.height) !== page.height) return undefined;
  const sizes = { z: count(AT.depth), c: Math.ceil(count(AT.channels) / page.bands), t: count(AT.times) };
  if (planeCount(sizes) > Number.MAX_SAFE_INTEGER) return undefined;
  const order = orderOf(ORDERS[view.getUint16(AT.scanType, true)] ?? "zct") as StackAxis[];
  const axes = defined({
    t: size(AT.interval, "s"),
    z: sizes.z > 1 ? size(AT.voxelZ, "m") : undefined,
    y: size(AT.voxelY, "m"),
    x: size(AT.voxelX, "m"),
    c,
  });
  const caveats = ["the microscope's settings and time stamps in its LSM metadata are left out"];
  return { stack: { ...orderedStack(sizes, order), axes, caveats }, positions: count(AT.positions) * count(AT.tiles) };
}

// ImageJ's binary metadata: a header that counts the entries of each kind, and then those entries.
import { vec } from "ndvec";
import { viewOf } from "ndvec/io";
import { joinBytes } from "../image/bytes.ts";
import { malformed } from "../image/faults.ts";
import { everyPlane, FIRST_PLANE, planeCount, type Sizes, type Stack, type StackAxis } from "./stack.ts";

/** The axes whose labels can be stored as those of the planes, the most usual first. */
export const LABELLED_AXES: readonly StackAxis[] = ["c", "z", "t"];

/** Whether the labels of planes can stand for an axis. A label that all planes share names their one channel. */
export function canHaveLabels(sizes: Sizes, axis: StackAxis): boolean {
  return axis === "c" || sizes[axis] > 1;
}

export const DISPLAY_RANGE_LOST = "its display range is left out";

/** The kinds that say how the channels are shown. */
const SHOWN = new Map(Object.entries({ rang: DISPLAY_RANGE_LOST, luts: "the colours of its channels are left out" }));

/** The kinds that hold a user's work. */
const LEFT_OUT = new Map(Object.entries({ "roi ": "selection", over: "overlay", plot: "plot", prop: "properties" }));

/** A kind is four letters, stored as one integer. */
function entriesByKind(bytes: Uint8Array, lengths: number[], littleEndian: boolean): Map<string, Uint8Array[]> {
  const [headerBytes = 0] = lengths;
  const view = viewOf(bytes);
  const letters = (at: number): string =>
    String.fromCharCode(...[24, 16, 8, 0].map((shift) => (view.getUint32(at, littleEndian) >>> shift) & 255));
  const total = lengths.reduce((sum, length) => sum + length, 0);
  if (headerBytes < 4 || total > bytes.length || letters(0) !== "IJIJ") throw malformed("it has no ImageJ metadata");
  const kinds = new Map<string, Uint8Array[]>();
  let entry = 1;
  let start = headerBytes;
  for (let at = 4; at + 8 <= headerBytes; at += 8) {
    const ownLengths = lengths.slice(entry, entry + view.getUint32(at + 4, littleEndian));
    const entries = ownLengths.map((length) => {
      start += length;
      return bytes.subarray(start - length, start);
    });
    kinds.set(letters(at), entries);
    entry += entries.length;
  }
  return kinds;
}

/** The stack with its metadata. The planes' labels become those of an axis if they change along no other. */
export function withMetadata(stack: Stack, bytes: Uint8Array, lengths: number[], littleEndian: boolean): Stack {
  const kinds = entriesByKind(bytes, lengths, littleEndian);
  const decoder = new TextDecoder(littleEndian ? "utf-16le" : "utf-16be", { ignoreBOM: true });
  const [[info], labels] = ["info", "labl"].map((kind) => (kinds.get(kind) ?? []).map((text) => decoder.decode(text)));
  const labelAt = (axis: StackAxis, index: number): string => labels[stack.page({ ...FIRST_PLANE, [axis]: index })];
  const isAlong = (axis: StackAxis): boolean =>
    canHaveLabels(stack, axis) &&
    everyPlane(stack, (place) => labels[stack.page(place)] === labelAt(axis, place[axis]));
  const hasLabels = labels.some(Boolean);
  const axis = hasLabels && labels.length === planeCount(stack) ? LABELLED_AXES.find(isAlong) : undefined;
  const axes = { ...stack.axes };
  if (axis) axes[axis] = { ...axes[axis], labels: Array.from({ length: stack[axis] }, (_, i) => labelAt(axis, i)) };
  const leftOut = [...kinds.keys()].flatMap((kind) => LEFT_OUT.get(kind) ?? []);
  if (hasLabels && !axis) leftOut.push("slice labels");
  return {
    ...stack,
    axes,
    attributes: info ? new Map(stack.attributes).set("imagej_info", vec(info)) : stack.attributes,
    omissions: [...(stack.omissions ?? []), ...[...kinds.keys()].flatMap((kind) => SHOWN.get(kind) ?? [])],
    caveats: [
      ...(stack.caveats ?? []),
      ...(leftOut.length > 0 ? [`these parts of its ImageJ metadata are left out: ${leftOut.join(", ")}`] : []),
    ],
  };
}

/** Little-endian metadata with a label for each page. */
export function encodeLabels(labels: readonly string[]): { bytes: Uint8Array; lengths: number[] } {
  const header = Uint8Array.from("JIJIlbal\0\0\0\0", (letter) => letter.charCodeAt(0));
  viewOf(header).setUint32(8, labels.length, true);
  const entries = labels.map((label) => {
    const text = new Uint8Array(2 * label.length);
    for (let i = 0; i < label.length; i++) viewOf(text).setUint16(2 * i, label.charCodeAt(i), true);
    return text;
  });
  const parts = [header, ...entries];
  return { bytes: joinBytes(parts), lengths: parts.map(({ length }) => length) };
}

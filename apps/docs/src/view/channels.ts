// The channels of an image: their names and their default colours.
import { channelAxis } from "@x/preview";
import { plainUnit } from "ndvec/format";
import type { ArrayFacts } from "../protocol.ts";

/** An axis with more channels than this is treated as a spectrum, and shown one plane at a time. */
const MAX_CHANNELS = 64;
/** Red, green, blue, grey, cyan, magenta and yellow: the order that ImageJ gives channels. */
const COLORS = ["#ff0000", "#00ff00", "#0000ff", "#ffffff", "#00ffff", "#ff00ff", "#ffff00"];
/** The colours that channels of these names are usually shown in. */
const NAMED_COLORS: [name: RegExp, color: string][] = [
  [/far.?red|cy5|647|magenta/i, "#ff00ff"],
  [/dapi|hoechst|\bblue\b|^b$/i, "#0000ff"],
  [/gfp|fitc|488|\bgreen\b|^g$/i, "#00ff00"],
  [/rfp|cherry|tritc|cy3|tomato|56[18]|594|\bred\b|^r$/i, "#ff0000"],
  [/cfp|cyan/i, "#00ffff"],
  [/yfp|yellow/i, "#ffff00"],
  [/bright.?field|\bdic\b|phase|gr[ae]y/i, "#ffffff"],
];

/** How many channels can be shown together; 0 for an array without channels. */
export function channelCount(array: ArrayFacts): number {
  const count = array.shape[channelAxis(array) ?? -1] ?? 0;
  return count > 1 && count <= MAX_CHANNELS ? count : 0;
}

/** Whether the channels are the red, green and blue of a photograph, perhaps with its alpha. */
export function isPhotograph(array: ArrayFacts): boolean {
  if (array.hasColorPlanes) return true;
  const labels = array.axes[channelAxis(array) ?? -1]?.labels;
  const isRgb = labels ? /^r(ed)?,g(reen)?,b(lue)?(,|$)/i.test(labels.join()) : array.dtype === "uint8";
  // The fourth channel of a micrograph is another dye, and must not be hidden as an alpha channel is.
  const isMicrograph = !labels && array.axes.some(({ unit = "" }) => ["um", "nm"].includes(plainUnit(unit)));
  return isRgb && (channelCount(array) === 3 || (channelCount(array) === 4 && !isMicrograph));
}

export function channelName(array: ArrayFacts, channel: number): string {
  const label = array.axes[channelAxis(array) ?? -1]?.labels?.[channel];
  return label || (isPhotograph(array) ? ["Red", "Green", "Blue", "Alpha"][channel] : `Channel ${channel}`);
}

/** A channel that is named after a dye or a colour gets its usual colour, and the others get the colours that are left. */
export function channelColors(array: ArrayFacts): string[] {
  const named = Array.from({ length: channelCount(array) }, (_, channel) => {
    const name = array.axes[channelAxis(array) ?? -1].labels?.[channel] ?? "";
    return NAMED_COLORS.find(([pattern]) => pattern.test(name))?.[1];
  });
  const left = COLORS.filter((color) => !named.includes(color));
  return named.map((color, channel) => color ?? left.shift() ?? COLORS[channel % COLORS.length]);
}

/** The channels that are shown by default. */
export function defaultChannels(array: ArrayFacts): number[] {
  const count = channelCount(array);
  return Array.from({ length: isPhotograph(array) || count > COLORS.length ? 3 : count }, (_, channel) => channel);
}

/** Whether the channels are shown together by default. */
export function isCompositeByDefault(array: ArrayFacts): boolean {
  return channelCount(array) > 0 && channelCount(array) <= COLORS.length;
}

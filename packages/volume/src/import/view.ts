// Which values of a volume are given out, and with what extents.
import { NdError } from "ndvec";
import type { Calibration, ImageFile, SliceType } from "../image/contract.ts";
import type { VolumeViewOptions } from "./options.ts";
import type { Settings, Volume } from "./volume.ts";

/** `signed` expands a palette and gives signed data its sign. `physical` applies any other calibration too. */
export type Values = "stored" | "signed" | "physical";

/** A volume with its options applied. */
export interface View {
  volume: Volume;
  settings: Settings;
  values: Values;
  /** The one time point that is shown, if one was chosen. */
  time: number | undefined;
}

export function calibrationOf({ calibration }: ImageFile, values: Values): Calibration | undefined {
  return values === "physical" || (values === "signed" && calibration?.isAlwaysApplied) ? calibration : undefined;
}

/** The type of an image's slices as they are given out. */
export function shownType(image: ImageFile, values: Values): SliceType {
  const { width, height, bands, dtype, palette } = image;
  if (palette && values !== "stored") return { width, height, bands: palette.shape[1], dtype: palette.dtype };
  return { width, height, bands, dtype: calibrationOf(image, values)?.dtype ?? dtype };
}

/** The extents `[t, z, y, x, c]` of the whole volume, with all its time points. */
export function extentsOf({ volume: { image, series }, values }: View): number[] {
  const { width, height, bands } = shownType(image, values);
  const { t, z, c } = series ?? { t: 1, z: 1, c: 1 };
  return [t * image.times, z * image.depth, height, width, c * bands];
}

/** Applies the options `raw` and `time` to a volume. `values` says which values are given without `raw`. */
export function viewOf(
  volume: Volume,
  settings: Settings,
  options: VolumeViewOptions = {},
  values: Values = "signed",
): View {
  const { raw = settings.options.raw, time = settings.options.time } = options;
  const view: View = { volume, settings, values: raw ? "stored" : values, time };
  const [times] = extentsOf(view);
  if (time === undefined || (Number.isInteger(time) && time >= 0 && time < times)) return view;
  const code = Number.isInteger(time) ? "out-of-range" : "invalid-argument";
  throw new NdError(code, `${volume.label}: there is no time point ${time}; it has ${times}`);
}

import { fitsFormat } from "@x/fits/format";
import { hdf5Format } from "@x/hdf5/format";
import { npyFormat, npzFormat } from "@x/npy/format";
import { volumeFormats } from "@x/volume/format";
import { omeZarrFormat, zarrFormat } from "@x/zarr/format";
import { type Format, OptionError } from "ndvec/format";
import { nameOf, remoteUrl, type Target } from "ndvec/io";

/** The built-in formats, in the order in which they are asked whether a file is theirs. Each loads on first use. */
export const FORMATS: readonly Format[] = Object.freeze([
  fitsFormat,
  hdf5Format,
  npyFormat,
  npzFormat,
  zarrFormat,
  omeZarrFormat,
  ...volumeFormats,
]);

function byName(name: string, writable: readonly Format[]): Format {
  const format = writable.find((each) => each.name === String(name).toLowerCase());
  if (format) return format;
  throw new OptionError(`the format option is one of ${writable.map((each) => each.name).join(", ")}, not ${name}`);
}

function byExtension(name: string, writable: readonly Format[]): Format {
  const ending = name.toLowerCase().replace(/[/\\]+$/, "");
  const all = writable.flatMap((format) => format.extensions.map((extension) => ({ format, extension })));
  const matches = all.filter(({ extension }) => ending.endsWith(extension));
  const [longest] = matches.sort((a, b) => b.extension.length - a.extension.length);
  if (longest) return longest.format;
  throw new OptionError(`${name}: its extension names no format; use ${all.map((each) => each.extension).join(" ")}`);
}

/** The format that {@link convert} would write to a target. It throws `invalid-argument` if there is none. */
export function formatFor(target: Target, options: { format?: string; formats?: readonly Format[] } = {}): Format {
  if (remoteUrl(target)) throw new OptionError("the output must be a path, not a URL");
  const name = nameOf(target);
  const writable = (options.formats ?? FORMATS).filter(({ create }) => create);
  const format = options.format === undefined ? byExtension(name, writable) : byName(options.format, writable);
  const field = /\{[tzc]?\}/.exec(name)?.[0];
  if (format.writesSeries || !field) return format;
  throw new OptionError(
    `${name}: ${field} numbers image slices, and ${format.name.toUpperCase()} is written as one file`,
  );
}

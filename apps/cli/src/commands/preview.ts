import { convert } from "@x/formats";
import { getBasename, getExtension, removeExtension } from "@x/paths";
import { COLORMAPS, type PictureOptions, type PlaneOptions, readPlane, renderPicture, STRETCHES } from "@x/preview";
import { vecReader } from "ndvec";
import { arrayItem, OptionError } from "ndvec/format";
import { withPlace } from "ndvec/io";
import { chooseArray, type Selection } from "../files/choose.ts";
import { type OpenFlags, withFile } from "../files/open.ts";
import { standardOutput } from "../files/standard-streams.ts";
import { interruptible } from "../terminal/interrupt.ts";
import { toJson } from "../terminal/json.ts";
import { note, print } from "../terminal/output.ts";
import { progressBar } from "../terminal/progress.ts";

interface Flags extends OpenFlags, Selection, PictureOptions, PlaneOptions {
  force?: boolean;
  json?: boolean;
}

function checkFlags({ stretch, colormap }: Flags, target: string | undefined): void {
  if (stretch && !STRETCHES.includes(stretch)) throw new OptionError(`--stretch is one of ${STRETCHES.join(", ")}`);
  if (colormap && !COLORMAPS.includes(colormap)) throw new OptionError(`--colormap is one of ${COLORMAPS.join(", ")}`);
  if (target && target !== "-" && getExtension(target).toLowerCase() !== ".png") {
    throw new OptionError(`${target}: a preview's name ends in .png`);
  }
}

export function run([location, given]: string[], flags: Flags): Promise<void> {
  checkFlags(flags, given);
  const stdout = given === "-" ? standardOutput("png", flags) : undefined;
  return withFile(location, flags, async (file) => {
    const target = given ?? `${removeExtension(getBasename(file.name).replace(/\.(gz|fz)$/i, ""))}.preview.png`;
    const array = await chooseArray(file, flags);
    // A colour map is for one plane.
    const shown = flags.colormap ? { ...array, hasColorPlanes: false } : array;
    const plane = await readPlane(shown, { ...flags, onProgress: progressBar(file.name) }).catch((error) => {
      throw error?.message?.startsWith(array.label) ? withPlace(error, file.name) : error;
    });
    const { pixels, range } = renderPicture(plane.values, { ...flags, flip: plane.flip });
    const isOpaque = pixels.pick(null, null, 3).stats().min === 255;
    const axes = [{ name: "y" }, { name: "x" }, { name: "c" }];
    const picture = arrayItem(vecReader(isOpaque ? pixels.slice(null, null, [0, 3]) : pixels), { axes });
    await interruptible((signal) =>
      convert(picture, stdout ?? target, { overwrite: flags.force, protect: file.files, signal }),
    );
    const [height, width] = pixels.shape;
    if (flags.json) return print([toJson({ file: target, width, height, range })]);
    const ends = range.map((end) => Number(end.toPrecision(6))).join(" to ");
    note(`${target}: ${plane.description}, ${width} × ${height} pixels, values from ${ends}`);
  });
}

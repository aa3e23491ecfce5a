import { convert } from "@x/formats";
import { getBasename, getExtension, removeExtension } from "@x/paths";
import { COLORMAPS, STRETCHES } from "@x/preview";
import { NdError, vecReader } from "ndvec";
import { type ArrayItem, arrayItem, type DataFile, OptionError, type TableItem } from "ndvec/format";
import { chooseArray, chooseOne, type Selection } from "../files/choose.ts";
import { type OpenFlags, withFile } from "../files/open.ts";
import { standardOutput } from "../files/standard-streams.ts";
import { type Drawing, refuseFlags } from "../preview/drawing.ts";
import { drawPicture, type PictureFlags } from "../preview/picture.ts";
import { drawPlot, type PlotFlags } from "../preview/plot.ts";
import { interruptible } from "../terminal/interrupt.ts";
import { toJson } from "../terminal/json.ts";
import { note, print } from "../terminal/output.ts";

interface Flags extends OpenFlags, Selection, PictureFlags, PlotFlags {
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

/** The array that the flags choose, or else the table. With `--columns`, a table comes first. */
async function chooseData(file: DataFile, flags: Flags): Promise<ArrayItem | TableItem> {
  const [first, second] = flags.columns === undefined ? (["array", "table"] as const) : (["table", "array"] as const);
  const isMissing = (error: unknown): boolean => error instanceof NdError && error.code === "not-found";
  try {
    return await chooseOne(file, flags, first);
  } catch (error) {
    if (!isMissing(error)) throw error;
    return chooseOne(file, flags, second).catch((next) => {
      throw isMissing(next) ? error : next;
    });
  }
}

async function draw(file: DataFile, flags: Flags): Promise<Drawing> {
  const item = await chooseData(file, flags);
  const array = item.kind === "array" && flags.columns === undefined && (await chooseArray(file, flags));
  if (array && array.shape.length !== 1) {
    refuseFlags(flags, ["rows", "style", "log"], `is for a plot, and ${item.label} is drawn as a picture`);
    return drawPicture(file, array, flags);
  }
  const pictureFlags = ["plane", "project", "stretch", "percent", "colormap"] as const;
  refuseFlags(flags, pictureFlags, `is for a picture, and ${item.label} is drawn as a plot`);
  return drawPlot(file, item, flags);
}

export function run([location, given]: string[], flags: Flags): Promise<void> {
  checkFlags(flags, given);
  const stdout = given === "-" ? standardOutput("png", flags) : undefined;
  return withFile(location, flags, async (file) => {
    const target = given ?? `${removeExtension(getBasename(file.name).replace(/\.(gz|fz)$/i, ""))}.preview.png`;
    const { pixels, description, range, facts } = await draw(file, flags);
    const picture = arrayItem(vecReader(pixels), { axes: [{ name: "y" }, { name: "x" }, { name: "c" }] });
    await interruptible((signal) =>
      convert(picture, stdout ?? target, { overwrite: flags.force, protect: file.files, signal }),
    );
    const [height, width] = pixels.shape;
    if (flags.json) return print([toJson({ file: target, width, height, range, ...facts })]);
    const ends = range.map((end) => Number(end.toPrecision(6))).join(" to ");
    note(`${target}: ${description}, ${width} × ${height} pixels, values from ${ends}`);
  });
}

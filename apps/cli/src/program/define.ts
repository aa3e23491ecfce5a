import { readFileSync } from "node:fs";
import { Command, Option } from "commander";
import type { OpenFlags } from "../files/open.ts";
import { printable } from "../terminal/escape.ts";
import * as value from "./values.ts";

/** A command's module. `run` gives the exit status, unless that is 0. */
interface Runner<F> {
  run(args: string[], flags: F): Promise<number> | Promise<void>;
}

/** The commands and their flags. The code of a command loads only when it runs. */
export function defineProgram(onWarning: OpenFlags["onWarning"]): Command {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  const program = new Command("ndx")
    .description("Look at, compare and convert FITS, HDF5, TIFF, NIfTI, Zarr and other array files.")
    .version(version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(`ndx: ${printable(text.trimEnd().replaceAll("\n", " "))}\n`),
    })
    .addHelpText(
      "after",
      "\nA FILE is a path or a URL. `ndx COMMAND --help` gives examples.\nExit status: 0, 1 for a failure or a difference, 2 for wrong usage.",
    );

  const command = <F>(usage: string, summary: string, load: () => Promise<Runner<F>>, examples: string[]): Command =>
    program
      .command(usage)
      .description(summary)
      .addHelpText("after", `\nExamples:\n${examples.map((example) => `  ndx ${example}`).join("\n")}`)
      .action(async function (this: Command) {
        const { limit, ...flags } = this.opts();
        process.exitCode = (await (await load()).run(this.args, { ...flags, limits: limit, onWarning } as F)) ?? 0;
      });

  const info = command(
    "info <file>",
    "list the items of a file, with their shapes and axes",
    () => import("../commands/info.ts"),
    ["info m13.fits", "info scan/slice_000.tif --json"],
  );
  const header = command(
    "header <files...>",
    "show or change header cards or attributes",
    () => import("../commands/header.ts"),
    [
      "header m13.fits --hdu 1",
      "header run.h5 --dataset /entry/data --json",
      "header night/*.fits --set 'OBJECT=M 13' --set 'EXPTIME=30.0 / [s]' --delete AIRMASS",
    ],
  )
    .option("--set <key=value>", "add or replace a card or an attribute; repeatable", value.assignment)
    .option("--delete <key>", "remove a card or an attribute, before any is set; repeatable", value.key);
  const verify = command(
    "verify <files...>",
    "read all of each file, and check its checksums",
    () => import("../commands/verify.ts"),
    ["verify archive/*.fits.fz", "verify run.h5 --json"],
  );
  const stats = command(
    "stats <file>",
    "count, range, mean and deviation, leaving out NaN",
    () => import("../commands/stats.ts"),
    ["stats cube.fits", "stats run.h5 --dataset data --region 10:20"],
  );
  const table = command("table <file>", "print the rows of a table", () => import("../commands/table.ts"), [
    "table catalog.fits --columns RA,DEC --rows :10",
    "table catalog.fits --hdu SOURCES --csv > sources.csv",
  ]).addOption(new Option("--csv", "print CSV").conflicts("json"));
  const convert = command(
    "convert [files...]",
    "convert a file, or many, to another format",
    () => import("../commands/convert.ts"),
    [
      "convert cube.fits cube.h5 --compression gzip",
      "convert cube.h5 'slices/z{}.tif'",
      "convert slices/z00.tif cube.fits",
      "convert https://example.org/mosaic.fits.fz cutout.fits --region 1000:1200,3000:3200",
      "convert mosaic.fits m13.fits --around 16:41:41,+36:27:36 --size 2arcmin",
      "convert catalog.fits part.fits --columns RA,DEC --rows :1000",
      "convert raw/*.fits --out-dir converted --to h5 --skip-existing",
      "convert - - --to h5 < cube.fits > cube.h5",
    ],
  )
    .usage("[options] IN OUT\n       ndx convert [options] --out-dir DIR --to EXT IN...")
    .option("--dtype <dtype>", "store the arrays as this type", value.dtype)
    .option("--chunks <shape>", "HDF5 or Zarr chunks, or FITS tiles: 64, or 1,256,256", value.chunks)
    .option(
      "--compression <name>",
      "HDF5: none, gzip, 0-9; FITS: none, rice, gzip; TIFF: none, deflate, lzw; Zarr: none, gzip, blosc; npz: deflate; NRRD, MetaImage: none, gzip",
      (text) => text.toLowerCase(),
    )
    .option(
      "--quantize <level>",
      "FITS, lossy: as fpack -q, steps in a sigma of the noise, or minus the step",
      value.real,
    )
    .option("--zarr-version <2|3>", "Zarr: the version to write; by default 3", value.real)
    .option("--around <ra,dec>", "cut out around a position: 250.42,36.46 or 16:41:41,+36:27:36")
    .option("--size <size>", "with --around, the sides: 2arcmin, 90x30arcsec, 0.5deg, 100px")
    .option("--no-rescale", "round and clamp where an image format would map the range")
    .option("--strict", "fail, and write nothing, if anything would be lost")
    .option("--out-dir <dir>", "convert every input into this folder")
    .option("--to <ext>", "the outputs' ending, with --out-dir or for the output -: h5, fits.fz, '/z{}.tif'")
    .option("--list <file>", "with --out-dir, more inputs, one a line; - for stdin")
    .option("--skip-existing", "leave an output that is there, and go on")
    .option(
      "--shard <i/n>",
      "only share i of n, from 1: of the inputs with --out-dir, else of a Zarr store's chunks",
      value.shard,
    );
  const compare = command(
    "compare <a> <b>",
    "tell whether two files hold the same values",
    () => import("../commands/compare.ts"),
    ["compare cube.fits cube.h5", "compare a.fits b.fits --hdu SCI --rtol 1e-6"],
  )
    .option("--atol, --tolerance <x>", "absolute tolerance", value.tolerance)
    .option("--rtol <x>", "tolerance relative to the value in B", value.tolerance)
    .option("--item-b <path>", "the item of B, if it is another than that of A")
    .option("--hdu-b <hdu>", "the HDU of B, if it is another than that of A")
    .option("--dataset-b <path>", "the dataset of B, if it is another than that of A");
  const preview = command(
    "preview <file> [png]",
    "draw a plane, a projection or a plot as a PNG",
    () => import("../commands/preview.ts"),
    [
      "preview m13.fits m13.png --stretch asinh --colormap magma",
      "preview scan.h5 scan.png --project max",
      "preview curve.fits curve.png --columns TIME,RATE,ERROR",
    ],
  )
    .addOption(
      new Option("--plane <n>", "the plane to show, from 0; by default the middle one")
        .argParser(value.integer)
        .conflicts("project"),
    )
    .addOption(new Option("--project <how>", "combine all planes").choices(["max", "min", "mean", "sum"]))
    .option("--stretch <name>", "percentile (the default), asinh or linear")
    .option("--percent <p>", "the share of values between darkest and brightest", value.percent)
    .option("--range <low,high>", "the darkest and the brightest value, or the ends of a plot's y", value.range)
    .option("--colormap <name>", "gray (the default), inverted, viridis, magma or inferno")
    .option("--max-size <pixels>", "thin out a larger plane to this edge", value.positive, 4096)
    .option("--columns <names>", "the columns to plot: Y, or X,Y, or X,Y,ERROR")
    .option("--rows <slice>", "the rows to plot, as in NumPy, from 0: 100:200, ::10", value.rows)
    .addOption(new Option("--style <name>", "how a plot shows its values").choices(["line", "points"]))
    .addOption(new Option("--log <axes>", "the logarithmic axes of a plot").choices(["x", "y", "xy"]));
  command(
    "demo [folder]",
    "make a small cube and take it through FITS, HDF5 and TIFF slices",
    () => import("../commands/demo.ts"),
    ["demo", "demo out"],
  );

  for (const each of [stats, convert, compare, preview])
    each.option("--region <slices>", "a part of the array, as in NumPy: 0,10:20,::2", value.region);
  for (const each of [table, convert]) {
    each
      .option(
        "--columns <names>",
        "columns of the table by name, separated by commas",
        each === convert ? value.moreNames : String,
      )
      .option("--rows <slice>", "rows of the table as in NumPy, from 0: 100:200, -5:", value.rows);
  }
  for (const each of [convert, preview]) each.option("-f, --force", "overwrite an output that is there");
  for (const each of [info, header, verify, stats, table, convert, compare, preview]) {
    each
      .option("--item <path>", "an item of a file in any format, as info lists it")
      .option("--hdu <hdu>", "a FITS HDU: its number from 0, its EXTNAME, or EXTNAME,EXTVER")
      .option("--dataset <path>", "an HDF5 dataset or group")
      .option("--json", [verify, table, convert].includes(each) ? "print JSON lines" : "print JSON")
      .optionsGroup("Opening files:")
      .option("--no-series", "read a slice without its numbered siblings")
      .option("--time <n>", "the time point of an ImageJ or OME stack", value.integer)
      .option("--image <n>", "one of several unlike images in a TIFF", value.integer)
      .option("--flat", "take each page of a TIFF for a slice, whatever its description says")
      .option("--raw", "give stored values: no scaling or calibration, and a palette's indices")
      .option("--salvage", "read the whole planes of a recording that was cut off")
      .option("--allow-outside-folder", "let a file name data outside its own folder")
      .option("--limit <name=value>", "change a limit, such as arrayBytes=1e11", value.limit);
  }
  return program;
}

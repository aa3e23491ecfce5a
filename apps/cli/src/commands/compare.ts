import { compare, type PairResult } from "@x/formats";
import { showShape } from "ndvec";
import { type DataFile, type Item, OptionError } from "ndvec/format";
import { arrayForRegion, type Choice, chosenPath, type Selection } from "../files/choose.ts";
import { type OpenFlags, withFile } from "../files/open.ts";
import { isLoneImage, isSlices, OWN_FLAGS, withDepth } from "../files/stable-names.ts";
import { vecText } from "../rows/cells.ts";
import { printable } from "../terminal/escape.ts";
import { toJson } from "../terminal/json.ts";
import { print, progressBar } from "../terminal/output.ts";

interface Flags extends OpenFlags, Selection {
  itemB?: string;
  hduB?: string;
  datasetB?: string;
  tolerance?: number;
  rtol?: number;
  json?: boolean;
}

/** The item that the flags choose in each file. --hdu and --dataset apply to whichever file has that format. */
function choices(a: DataFile, b: DataFile, flags: Flags): [Choice, Choice] {
  for (const { flag, format, title } of OWN_FLAGS) {
    if (flags[flag] === undefined || a.format === format || b.format === format) continue;
    throw new OptionError(`--${flag} is for ${title} files, and neither file is one`);
  }
  const sharedChoice = (file: DataFile): Choice => {
    const flag = OWN_FLAGS.find(({ format }) => format === file.format)?.flag;
    return flag ? { [flag]: flags[flag] } : {};
  };
  const choiceOfB = { item: flags.itemB, hdu: flags.hduB, dataset: flags.datasetB };
  return [sharedChoice(a), Object.values(choiceOfB).some((path) => path !== undefined) ? choiceOfB : sharedChoice(b)];
}

async function itemOf(file: DataFile, choice: Choice, { region }: Flags): Promise<Item | string | undefined> {
  const path = chosenPath(file, choice);
  if (!isSlices(file)) return path;
  if (region) return arrayForRegion(file, choice, region);
  const [first, second] = await file.list();
  return path === undefined && !second && isLoneImage(file, first) ? withDepth(file, first) : path;
}

function describeResult({ form, compared, different, largest, first }: PairResult): string {
  if (form) return `different: ${form}`;
  if (!first) return `the same ${compared} values`;
  const show = (value: typeof first.a): string => (value ? vecText(value, value.is("string")) : "null");
  const place = first.column === undefined ? showShape(first.index) : `${first.column} ${showShape(first.index)}`;
  const size = largest > 0 ? `, by up to ${largest}` : "";
  return `${different} of ${compared} values differ${size}; the first is at ${place}: ${show(first.a)} and ${show(first.b)}`;
}

async function compareFiles(a: DataFile, b: DataFile, flags: Flags): Promise<number> {
  const [choiceA, choiceB] = choices(a, b, flags);
  const { equal, pairs } = await compare(a, b, {
    ...flags,
    itemA: await itemOf(a, choiceA, flags),
    itemB: await itemOf(b, choiceB, flags),
    atol: flags.tolerance,
    onProgress: progressBar(a.name),
  });
  // The exit status is set before printing, since a closed pipe ends the process and must not hide a difference.
  process.exitCode = equal ? 0 : 1;
  const line = (pair: PairResult): string =>
    printable(`${pairs.length > 1 ? `${pair.a} and ${pair.b}: ` : ""}${describeResult(pair)}`);
  const fields = pairs.map(({ a, b, equal: same, ...rest }) => ({ a, b, same, ...rest }));
  await print(flags.json ? [toJson({ same: equal, pairs: fields })] : pairs.map(line));
  return process.exitCode;
}

export function run([first, second]: string[], flags: Flags): Promise<number> {
  return withFile(first, flags, (a) => withFile(second, flags, (b) => compareFiles(a, b, flags)));
}

import { FitsHeader, writeImage, writeTable } from "@x/fits";
import { importImage } from "@x/volume";
import { table, vec } from "ndvec";
import { expect, test } from "vitest";
import { counting, workspace } from "./ndx.ts";

async function withCurve() {
  const space = workspace();
  const columns = { TIME: vec([0, 1, 4]), RATE: vec([10, 30, 20]), ERROR: vec([1, 1, 1]), NOTE: vec(["a", "b", "c"]) };
  await writeTable(space.at("a.fits"), table(columns));
  return space;
}

test("a light curve is plotted against time with its errors, each point where its values say", async () => {
  const { json, at } = await withCurve();
  const facts = await json("preview a.fits a.png");
  expect(facts).toMatchObject({ x: "TIME", y: "RATE", error: "ERROR", points: 3, width: 1000, height: 600 });
  const pixels = (await importImage(at("a.png"))).toArray();
  const places = (color) =>
    pixels.flatMap((row, y) => row.flatMap((rgb, x) => (String(rgb) === color ? [[x, y]] : [])));
  const dots = places("31,95,191");
  const middle = (list) => [0, 1].map((axis) => list.reduce((sum, place) => sum + place[axis], 0) / list.length);
  const [first, second, third] = [
    [0, 200],
    [200, 600],
    [600, 1000],
  ].map(([from, to]) => middle(dots.filter(([x]) => x >= from && x < to)));
  expect((second[0] - first[0]) / (third[0] - first[0])).toBeCloseTo(1 / 4, 2);
  expect((first[1] - third[1]) / (first[1] - second[1])).toBeCloseTo(1 / 2, 2);
  expect(second[1]).toBeLessThan(first[1]);
});

test.each([
  ["--columns rate", { x: "TIME", y: "RATE", error: "ERROR" }],
  ["--columns RATE,TIME", { x: "RATE", y: "TIME" }],
  ["--columns index,TIME,RATE --rows 1: --range 0,8", { x: "index", error: "RATE", points: 2, range: [0, 8] }],
])("%s chooses what is plotted", async (flags, expected) => {
  const { json } = await withCurve();
  const facts = await json(`preview a.fits a.png ${flags}`);
  expect([facts, facts.error]).toMatchObject([expected, expected.error]);
});

test("an array of one axis, and a region that leaves one, go against their coordinates", async () => {
  const { json, at } = workspace();
  const axis = (n) =>
    new FitsHeader({ [`CTYPE${n}`]: "WAVE", [`CRPIX${n}`]: 1, [`CRVAL${n}`]: 500, [`CDELT${n}`]: 25 });
  await writeImage(at("line.fits"), counting([5]), { header: axis(1) });
  await writeImage(at("cube.fits"), counting([5, 2, 2]), { header: axis(3) });
  expect(await json("preview line.fits a.png")).toMatchObject({ x: "WAVE", xRange: [499, 601] });
  const { xRange, range } = await json("preview cube.fits b.png --region 1:,1,0");
  expect([...xRange, ...range].map(Math.round)).toEqual([524, 601, 6, 18]);
});

test.each([
  ["a.fits --columns TIME,NOTE", 1, 'no column "NOTE" can be plotted; there are: index, TIME, RATE, ERROR'],
  ["a.fits --columns TIME,RATE,ERROR,TIME", 2, "X,Y,ERROR"],
  ["a.fits --columns RATE,TIME --style line", 1, "RATE both rises and falls"],
  ["a.fits --colormap magma", 2, "--colormap is for a picture"],
  ["a.fits --region 0", 2, "use --rows"],
  ["image.fits --log y", 2, "--log is for a plot"],
  ["image.fits --columns A,B", 1, "no list of numbers"],
])("preview %s is refused", async (line, status, message) => {
  const { ndx, at, files } = await withCurve();
  await writeImage(at("image.fits"), counting([20, 20]));
  expect(await ndx(`preview ${line}`)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(files()).toHaveLength(2);
});

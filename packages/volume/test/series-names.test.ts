import { expect, test } from "vitest";
import { importVolume } from "../src/index.ts";
import { expectError, folder, listener, values } from "./volumes.ts";

/** Names from a form with `#` for each of some blank-separated texts. */
const named = (form, numbers) => numbers.split(" ").map((number) => form.replace("#", number));
const NOT_GAPS = (message) => !/gap/.test(message);

test.each([
  ["negative numbers", "z#.tif", "-10 -9 -2 -1 0 1 2 10"],
  ["both signs", "z#.tif", "-2 -1 +0 +1 +2"],
  ["a minus sign", "z#.tif", "−3 −2 −1"],
  ["padded negative numbers", "z_#.tif", "-02 -01 000 001"],
  ["signs and no zero", "z#.tif", "-15 -5 5 15"],
  ["signs after a separator", "tilt_#.tif", "-60 -50 30 40"],
  ["a hyphen that is no sign", "scan-#.tif", "1 2 3 10"],
  ["a hyphen before a zero", "scan_-#.tif", "0 1 2"],
  ["decimals", "z#.tif", "0.5 1.0 1.5 2.0 2.5"],
  ["decimals of unlike lengths", "z#um.tif", "0 0.25 0.5 0.75 1 1.25"],
  ["decimals below 1", "z#.tif", "0.05 0.1 0.15 0.2"],
  ["tenths", "z#.tif", "0.7 0.8 0.9 1.0 1.1"],
  ["decimal commas", "z#.tif", "9,5 10,0 10,5"],
  ["negative decimals and a negative zero", "z#.tif", "-1.0 -0.5 -0.0 0.5"],
  ["a counter after a point", "scan1.#.tif", "8 9 10 11"],
  ["two extensions", "s#", "0.tif 1.tif 2.tiff 3.TIFF"],
  ["those of JPEG", "s#", "0.jpg 1.jpeg 2.JPG 3.jpe"],
  ["some files gzipped", "s#", "0.tif 1.tif.gz 2.tif"],
  ["unlike letter case", "#.tif", "slice0 Slice1 SLICE2"],
])("a series with %s is whole from any slice, its folder and its base", async (_, form, numbers) => {
  const names = named(form, numbers);
  const at = folder(...names);
  const { heard, onWarning } = listener();
  const [, base, suffix] = /^(.*?)\0(.*)$/.exec(
    form.includes("#.") && form[0] !== "#" ? form.replace("#", "\0") : names[0].replace(/\d+/, "\0"),
  );
  for (const source of [...names.map((name) => [at(name)]), [at()], [at(base), suffix]]) {
    expect(await values(...source, { onWarning })).toEqual([...names.keys()]);
  }
  expect(heard.filter(NOT_GAPS)).toEqual([]);
});

test.each([
  ["an index and an angle", "img_#.tif", "001_-60.0 002_-40.0 003_-20.0 004_0.0"],
  ["angles in no order", "TS_#.tif", "01_0.0 02_3.0 03_-3.0 04_6.0"],
  ["an angle that comes again", "a#.tif", "1_10 2_20 3_10"],
  ["an index with a gap", "a#.tif", "1_17 2_43 3_51 5_88"],
  ["an index after the angle", "a#.tif", "30_1 10_2 20_3"],
  ["an index and a time", "f#.tif", "1_12-00-58 2_12-00-58 3_12-00-59 4_12-01-00"],
  ["times of day", "f_#.tif", "12-59-58 12-59-59 13-00-00 13-00-01"],
  ["dates and times", "cam1_#.tif", "20231231_235940 20231231_235950 20240101_000001"],
  ["milliseconds", "#.tif", "2024-05-01T10-00-00.600 2024-05-01T10-00-00.900 2024-05-01T10-00-01.200"],
  ["dates", "#.tif", "2024-01-30 2024-01-31 2024-02-01"],
])("names with %s are one series", async (_, form, numbers) => {
  const names = named(form, numbers);
  const at = folder(...names);
  const { heard, onWarning } = listener();
  for (const name of [...names, ""]) expect(await values(at(name), { onWarning })).toEqual([...names.keys()]);
  expect(heard.filter(NOT_GAPS)).toEqual([]);
});

test.each([
  ["the same numbers after a hyphen", "s0.tif s1.tif", "s-0.tif s-1.tif"],
  ["hyphens that may or may not be signs", "z1.tif z2.tif", "z-1.tif z-2.tif"],
  ["the same numbers with another extension", "s0.tif s1.tif", "s0.tiff s1.tiff"],
  ["the same numbers in another case", "a1_x.tif a2_x.tif", "A1_x.tiff A2_x.tiff"],
  ["more slices in another format", "s0.tif s1.tif", "s2.png s3.png"],
  ["a second take of a slice", "s1.tif s2.tif s3.tif", "s2.1.tif"],
  ["the counter of another scan", "scan1.001.tif scan1.002.tif", "scan2.001.tif scan2.002.tif"],
  ["a counter that runs on", "a1_1.tif a1_2.tif", "a2_3.tif a2_4.tif"],
  ["the counter of another day", "e_20240101_000001.tif e_20240101_000002.tif", "e_20240102_000001.tif"],
  ["numbers in no order", "a7_20.tif", "a3_45.tif a90_1.tif"],
])("files with %s are left out, and named", async (_, taken, left) => {
  const [names, others] = [taken.split(" "), left.split(" ")];
  const { heard, onWarning } = listener();
  expect(await values(folder(...names, ...others)(names[0]), { onWarning })).toEqual([...names.keys()]);
  expect(heard).toEqual([expect.stringContaining(others.join(", "))]);
});

test("a base name tells of the same, and previews are not missed", async () => {
  const { heard, onWarning } = listener();
  const at = folder("s0.tif", "s1.tif", "s0.png", "s1.png", "s-0.tif", "s2.bmp");
  expect(await values(at("s"), ".tif", { onWarning })).toEqual([0, 1]);
  expect(heard).toEqual([expect.stringMatching(/without s-0\.tif, s2\.bmp$/)]);
  await expectError(importVolume(at("s"), ".gif"), "not-found", /there are s-0\.tif/);
});

test("numbers that are all negative come in their order, with a warning", async () => {
  const { heard, onWarning } = listener();
  expect(await values(folder("z_-3.tif", "z_-2.tif", "z_-1.tif")("z_-1.tif"), { onWarning })).toEqual([0, 1, 2]);
  expect(heard).toEqual([expect.stringMatching(/negative, so z_-3\.tif comes first/)]);
});

test("a missing decimal is a gap, and rounding is not", async () => {
  const { heard, onWarning } = listener();
  await values(folder(...named("z#.tif", "0.33 0.67 1.00 1.33"))(), { onWarning });
  await values(folder(...named("z#.tif", "0.5 1.0 1.5 2.5"))(), { onWarning });
  expect(heard).toEqual([expect.stringMatching(/a gap between z1\.5\.tif and z2\.5\.tif/)]);
});

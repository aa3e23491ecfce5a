import fs from "node:fs";
import { FitsFile, FitsHeader, readHeader, readImage, readTable, writeImage, writeTable } from "@x/fits";
import { importImage } from "@x/volume";
import { table, vec } from "ndvec";
import { expect, test } from "vitest";
import { counting, workspace } from "./ndx.ts";

const SKY = { CTYPE1: "RA---TAN", CTYPE2: "DEC--TAN", CRVAL1: 150, CRVAL2: -30, CRPIX1: 60.5, CRPIX2: 30.5 };
const ARCSECONDS = { CDELT1: -1 / 3600, CDELT2: 1 / 3600 };

async function withImage(cards = {}, options = {}, values = counting([60, 120])) {
  const space = workspace();
  await writeImage(space.at("a.fits"), values, { header: new FitsHeader(cards), checksum: true, ...options });
  return space;
}

async function sumsOf(path, hdu = 0) {
  const file = await FitsFile.open(path);
  file.reachHdu(hdu);
  return file.verifyChecksum().finally(() => file.close());
}

test("info gives the centre, the field and the pixel scale, and convert cuts there", async () => {
  const { ndx, json, at } = await withImage({ ...SKY, ...ARCSECONDS });
  expect((await ndx("info a.fits")).stdout).toContain(
    "0    10:00:00.00 -30:00:00.0 (150.000000, -30.000000)  ICRS   2 × 1 arcmin  1 arcsec\n",
  );
  const near = (...angles) => angles.map((angle) => expect.closeTo(angle, 8));
  expect((await json("info a.fits")).items[0].sky).toEqual({
    frame: "ICRS",
    center: near(150, -30),
    size: near(1 / 60, 2 / 60),
    pixelScale: near(1 / 3600, 1 / 3600),
  });
  await ndx("convert a.fits b.fits --around 10:00:00,-30:00:00 --size 2arcsec");
  expect((await readImage(at("b.fits"))).toArray()).toEqual([
    [3539, 3540],
    [3659, 3660],
  ]);
  expect(await ndx("convert a.fits c.fits --around 10,-30 --size 2arcsec")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^ndx: error: a.fits: HDU 0: the position .* is off the image/),
  });
});

test("info names a projection that it cannot follow", async () => {
  const { ndx } = await withImage({ ...SKY, CTYPE1: "RA---ZPN", CTYPE2: "DEC--ZPN" });
  expect(await ndx("info a.fits")).toMatchObject({ status: 0, stdout: expect.stringContaining("no position: CTYPE1") });
});

test("convert takes columns, rows and a quantization", async () => {
  const { ndx, at } = await withImage({}, {}, counting([4, 50], "float32"));
  await writeTable(at("t.fits"), table({ A: vec([1, 2, 3]), B: vec([4, 5, 6]) }));
  await ndx("convert t.fits u.fits --columns B --rows -2:");
  expect((await readTable(at("u.fits"))).columns.map(({ name, values }) => [name, ...values])).toEqual([["B", 5, 6]]);
  expect((await ndx("convert a.fits a.fits.fz --quantize -8")).stderr).toContain("quantized, in steps of 8");
});

test("preview draws a colour cube in colour, with the row order of its header", async () => {
  const cube = vec(
    [
      [[9], [0]],
      [[0], [0]],
      [[0], [9]],
    ],
    "uint8",
  );
  const { ndx, at } = await withImage({ ROWORDER: "TOP-DOWN" }, {}, cube);
  await ndx("preview a.fits a.png --range 0,9");
  expect([...(await importImage(at("a.png")))]).toEqual([255, 0, 0, 0, 0, 255]);
  await ndx("preview a.fits b.png --range 0,9 --plane 0");
  expect([...(await importImage(at("b.png")))]).toEqual([255, 255, 255, 0, 0, 0]);
});

test("header --set gives each value its type, and keeps the sums valid", async () => {
  const { ndx, at } = await withImage({ NAME: "x", GAIN: 1.5, WAS: "30", OLD: 1 });
  const cards = {
    "N=5": "N       =                    5",
    "R=-1.5D2 / [s] time": "R       =               -150.0 / [s] time",
    "L=T": "L       =                    T",
    "U=TRUE": "U       =                    T",
    "M=\u22123 /pasted": "M       =                   -3 / pasted",
    "BIG=9007199254740993": "BIG     =     9007199254740993",
    "ID=007": "ID      = '007     '",
    "Q='it''s 5' / why": "Q       = 'it''s 5 '           / why",
    "PATH=/a / b=c": "PATH    = '/a / b=c'",
    "name=1.50": "NAME    = '1.50    '",
    "GAIN=2": "GAIN    =                  2.0",
    "WAS=30": "WAS     =                   30",
    "OBJECT=1234": "OBJECT  = '1234    '",
    "ESO DET TEMP=1": "HIERARCH ESO DET TEMP = 1",
    "HISTORY=5 / 6": "HISTORY 5 / 6",
  };
  const flags = Object.keys(cards).flatMap((text) => ["--set", text]);
  expect(await ndx("header a.fits --delete old --delete WAS", ...flags)).toEqual({ status: 0, stdout: "", stderr: "" });
  const header = await readHeader(at("a.fits"));
  expect(header.toString().split(/ *$\n?/m)).toEqual(expect.arrayContaining(Object.values(cards)));
  expect([header.has("OLD"), await sumsOf(at("a.fits"))]).toEqual([false, { checksum: "ok", datasum: "ok" }]);
});

test.each([
  ["--set NAXIS1=3", /NAXIS1 describes how the data is stored/],
  ["--set BZERO=3", /BZERO describes/],
  ["--delete bitpix", /BITPIX describes/],
  ["--set CRVAL1=north", /CRVAL1 holds a number/],
  ["--set OBSERVER=Ångström", /printable ASCII/],
  ["--set DATASUM=1", /computed/],
])("header %s is refused, and the changes beside it are not made", async (flags, message) => {
  const { ndx, at, files } = await withImage();
  const before = fs.readFileSync(at("a.fits"));
  expect(await ndx(`header a.fits --set A=1 ${flags}`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
  expect([fs.readFileSync(at("a.fits")).equals(before), files()]).toEqual([true, ["a.fits"]]);
});

test("text that replaces a number is a warning, unless it is in quotes", async () => {
  const { ndx } = await withImage({ EXPTIME: 10, GAIN: 2 });
  expect((await ndx("header a.fits --set EXPTIME=30s --set GAIN='low'")).stderr).toBe(
    'ndx: warning: EXPTIME was a number, and "30s" is taken as text\n',
  );
});

test("header changes many files, goes on after a failure, and finds the image of a compressed one", async () => {
  const { ndx, at } = await withImage();
  await ndx("convert a.fits a.fits.fz");
  expect(await ndx("header a.fits none.fits a.fits.fz --set FILTER=V")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^ndx: error: none.fits: .*\n$/),
  });
  await ndx("convert a.fits.fz b.fits");
  const { stdout } = await ndx("header a.fits b.fits");
  expect(stdout.match(/^(#|FILTER).*/gm)).toEqual([
    "# a.fits: HDU 0",
    "FILTER  = 'V       '",
    "# b.fits: HDU 0",
    "FILTER  = 'V       '",
  ]);
  expect(await sumsOf(at("a.fits.fz"), 1)).toEqual({ checksum: "ok", datasum: "ok" });
});

test("a card that is changed or deleted in HDF5 is so in FITS again", async () => {
  const { ndx, at } = await withImage({ OBJECT: "M 13", GAIN: 1.5 });
  await ndx("convert a.fits a.h5");
  await ndx("header a.h5 --dataset PRIMARY --delete OBJECT --set GAIN=2");
  await ndx("convert a.h5 b.fits");
  const header = await readHeader(at("b.fits"));
  expect([header.has("OBJECT"), header.get("GAIN")]).toEqual([false, 2]);
});

test("verify tells of each file, and an edit does not hide what it found", async () => {
  const { ndx, at } = await withImage();
  fs.writeFileSync(at("b.fits"), fs.readFileSync(at("a.fits")).fill(7, 3000, 3001));
  expect(await ndx("verify a.fits")).toEqual({ status: 0, stdout: "a.fits: ok\n", stderr: "" });
  expect((await ndx("header b.fits --set A=1")).status).toBe(1);
  expect(await ndx("verify b.fits none.fits a.fits")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^b.fits: FAILED: HDU 0: .* DATASUM\nnone.fits: FAILED: no such .*\na.fits: ok\n$/),
  });
  await ndx("header b.fits --set CHECKSUM=T");
  expect((await ndx("verify b.fits")).status).toBe(0);
});

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { python, tempDir } from "@x/testing";
import { expect, test } from "vitest";
import { FitsFile, readHeader, readTable } from "../src/index.ts";

/** Has astropy write a table of these formats and fpack compress it, in tiles of 700 rows. */
function fpacked(forms: string[], codec: string) {
  const path = join(tempDir(), "table.fits");
  const script = `
import numpy as np
from astropy.io import fits
rng = np.random.default_rng(1)
types = dict(L="?", X="?", B="u1", I="i2", J="i4", K="i8", E="f4", D="f8", C="c8", M="c16")
def values(form):
    letter, repeat = form[-1], int(form[:-1]) if form[:-1].isdigit() else 1
    if letter == "A": return ["star" * (row % 2 + 1) * (9 if form[0] == "P" else 1) for row in range(1500)]
    make = lambda shape: (rng.integers(0, 4, shape) * (1 + 2j if letter in "CM" else 1)).astype(types[letter])
    return [make(row % 90) for row in range(1500)] if form[0] in "PQ" else make((1500, repeat))
table = fits.BinTableHDU.from_columns([fits.Column(f"c{i}", form, array=values(form)) for i, form in enumerate(args[2:])])
table.header.update(FZTILELN=700, **({"FZALGOR": args[1]} if args[1] else {}))
table.writeto(args[0])`;
  python(script, path, codec, ...forms);
  execFileSync("fpack", ["-table", path], { stdio: "pipe" });
  return path;
}

const FIXED = ["L", "11X", "B", "3I", "J", "K", "4E", "D", "9A"];
const ALL = [...FIXED, "C", "2M", "PB", "PI", "QJ", "PK", "PE", "QD", "PC", "PM", "PA"];

test.each(["", "GZIP_1", "GZIP_2", "RICE_1"])(
  "what fpack -table writes with %j reads as the plain table",
  async (codec) => {
    const path = fpacked(ALL, codec);
    expect(python("from astropy.io import fits\nout(fits.getval(args[0], 'ZTILELEN', 1))", `${path}.fz`)).toBe(700);
    for (const options of [{}, { rows: [650, 1450], columns: ["c13", "c3", "c8"] }]) {
      const [plain, packed] = await Promise.all([path, `${path}.fz`].map((source) => readTable(source, options)));
      const isSame = ({ values }, i) =>
        [values].flat().every((part, row) => part.equals([packed.columns[i].values].flat()[row]));
      expect(plain.columns.filter((column, i) => !isSame(column, i)).map(({ name }) => name)).toEqual([]);
    }
    const [before, after] = await Promise.all([path, `${path}.fz`].map((source) => readHeader(source, { hdu: 1 })));
    expect(after.cards.filter(({ key }) => !/SUM$/.test(key))).toEqual(before.cards);
  },
);

test("funpack unpacks a compressed table whose header we have edited, and finds its checksums right", async () => {
  const path = fpacked(FIXED, "");
  const file = await FitsFile.open(`${path}.fz`, { mode: "update" });
  file.reachHdu(1);
  file.header.set("TUNIT4", "adu");
  await file.close();
  execFileSync("funpack", ["-O", `${path}.back`, `${path}.fz`]);
  const script = `
from astropy.io import fits
plain, packed, back = (fits.open(args[0] + end)[1] for end in ("", ".fz", ".back"))
out([packed.verify_checksum(), back.header["TUNIT4"], back.data.tobytes() == plain.data.tobytes()])`;
  expect(python(script, path)).toEqual([1, "adu", true]);
});

import { table, vec } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { describe, expect, test } from "vitest";
import { FitsFile, FitsHeader, readHeader, writeImage, writeTable } from "../src/index.ts";
import { card, failure, filled, primary } from "./build.ts";

const pairs = (header) => header.cards.map(({ key, value }) => `${key}=${value}`);

async function edited(cards, edit) {
  const target = new MemoryFile("a.fits", primary(8, [], undefined, {}, cards));
  const file = await FitsFile.open(target, { mode: "update" });
  await edit(file.header);
  await file.close();
  return target;
}
const cardsAfter = async (cards, edit) => pairs(await readHeader(await edited(cards, edit))).slice(3);

describe("duplicate cards", () => {
  const twice = [card("A", 1), card("B", 2), "a       =                    1", "HIERARCH A = 1"];

  test.each([1, 5])("set to %i leaves one, in the place of the first", async (value) => {
    expect(await cardsAfter(twice, (header) => header.set("A", value))).toEqual([`A=${value}`, "B=2"]);
  });

  test("delete removes all, and a refused value none", async () => {
    expect(await cardsAfter(twice, (header) => header.delete("A"))).toEqual(["B=2"]);
    expect(await cardsAfter(twice, (header) => expect(() => header.set("A", NaN)).toThrow())).toHaveLength(4);
  });

  test("record-valued cards are set one field at a time", async () => {
    const records = [card("DP1", "AXIS.1: 1"), card("DP1", "AXIS.2: 2")];
    expect(await cardsAfter(records, (header) => header.set("DP1", "AXIS.2: 1"))).toEqual([
      "DP1=AXIS.1: 1",
      "DP1=AXIS.2: 1",
    ]);
  });

  test("no stale second checksum stays", async () => {
    const sums = [
      card("CHECKSUM", "x"),
      card("DATASUM", "0"),
      card("CHECKSUM", "y"),
      card("DATASUM", "9"),
      card("A", 1),
    ];
    const file = await FitsFile.open(await edited(sums, (header) => header.set("A", 2)));
    expect([file.header.getAll("CHECKSUM").length, file.header.getAll("DATASUM")]).toEqual([1, ["0"]]);
    expect(await file.verifyChecksum()).toEqual({ checksum: "ok", datasum: "ok" });
  });
});

describe("insert", () => {
  const cards = [card("A", 1), "HISTORY one", "HISTORY two", card("B", 2)];
  test.each([
    [3, 0],
    [7, 4],
    [{ before: "history" }, 1],
    [{ after: "HISTORY" }, 3],
  ])("puts a card at %o", async (position, index) => {
    const expected = ["A=1", "HISTORY=one", "HISTORY=two", "B=2"].toSpliced(index, 0, "NEW=7");
    expect(await cardsAfter(cards, (header) => header.insert(position, "NEW", 7))).toEqual(expected);
  });

  test.each([
    [2, "out-of-range"],
    [8, "out-of-range"],
    [{ after: "SIMPLE" }, "out-of-range"],
    [{ before: "C" }, "not-found"],
  ])("refuses the place %o", async (position, code) => {
    const after = await cardsAfter(cards, (header) =>
      expect(() => header.insert(position, "NEW", 7)).toThrow(failure(code)),
    );
    expect(after).toHaveLength(4);
  });
});

describe("the keywords of a column", () => {
  const names = { TTYPE1: "TIME", TTYPE2: "X", TTYPE3: "Y" };
  async function rewritten(keys, columns, onWarning?) {
    const target = new MemoryFile("a.fits");
    const header = new FitsHeader({ ...names, ...Object.fromEntries(keys.map((key) => [key, "F4.1"])) });
    await writeTable(target, table(Object.fromEntries(columns.map((name) => [name, vec([1.5])]))), {
      header,
      onWarning,
    });
    return (await readHeader(target, { hdu: 1 })).cards.filter(({ value }) => value === "F4.1").map(({ key }) => key);
  }
  const spellings =
    `TDISP# TDOC# TCOMM# TLMIN# TCTYP# TCTY#A TCUN#B TCRV#A TCDE#A TCRP#A TCROT# TCNA#A TCRD# TCSY# TCZPH#
    TCPER# TCPR#A TV#_1 TPV#_12A TS#_0 TPS#_1B TWCS#A TRPOS# TRDIR# 1CTYP# 2CTY#A 1CUNI# 1CRVL# 2CDLT# 1CDE#Z 2CRPX# 1CROT#
    12PC# 21CD#A 2V#_1 2PV#_1A 1V#_X 1S#_0 1PS#_0 1CNA# WCAX#A WCSN# WCST#A WCSX# LONP# LATP#A EQUI# RADE#A RFRQ# RWAV#
    SPEC# SOBS# SSRC# VSYS# ZSOU# VANG# OBSGX# MJDOB# MJDA# DAVG# DOBS#`.split(/\s+/);
  const of = (n) => spellings.map((key) => key.replace("#", n));

  test("follow it, or go with it", async () => {
    expect(await rewritten([...of(1), ...of(3)], ["Y", "X"])).toEqual(of(1));
    expect(await rewritten(of(1), ["Y", "X"])).toEqual([]);
  });

  test("of a matrix follow both of their columns", async () => {
    expect(await rewritten(["TP2_3", "TPC3_3A", "TC3_2", "TCD1_2"], ["Y", "X"])).toEqual(["TP2_1", "TPC1_1A", "TC1_2"]);
  });

  test("take the short spelling, or are named, when the new number is too long", async () => {
    const warnings = [];
    const columns = [...Array.from({ length: 100 }, (_, i) => `C${i}`), "X", "Y"];
    expect(await rewritten(["TPV2_10", "TP2_3"], columns, (text) => warnings.push(text))).toEqual(["TV101_10"]);
    expect(warnings).toEqual([expect.stringContaining("TP2_3 is left out")]);
  });

  test("are not taken from keys that only look like them", async () => {
    expect(await rewritten(["SPEC7", "TEMP1"], ["Y"])).toEqual(["SPEC7", "TEMP1"]);
    const target = new MemoryFile("a.fits");
    await writeImage(target, filled(1), { header: new FitsHeader({ SPEC1: 1 }) });
    expect((await readHeader(target)).get("SPEC1")).toBe(1);
  });
});

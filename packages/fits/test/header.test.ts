import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FitsFile, FitsHeader, isStructuralKey, readHeader } from "../src/index.ts";
import { failure, filled, primary, written } from "./build.ts";

const lines = (header: FitsHeader) =>
  String(header)
    .split("\n")
    .map((line) => line.trimEnd());

describe("reading", () => {
  test.each([
    ["A       =                    T / yes", "A", true, "yes"],
    ["A       = -12", "A", -12, ""],
    ["A       = 9007199254740993", "A", 9007199254740993n, ""],
    ["A       = 12.34D-10/tight", "A", 1.234e-9, "tight"],
    ["A       = .5e+1", "A", 5, ""],
    ["A       = - 3.5", "A", -3.5, ""],
    ["A       = (1.5, -2)", "A", { re: 1.5, im: -2 }, ""],
    ["A       = ' O''Neil / x  ' / who", "A", " O'Neil / x", "who"],
    ["A       = ''", "A", "", ""],
    ["A       = 'O'Neil' / lone", "A", "O'Neil", "lone"],
    ["A       = 'open", "A", "open", ""],
    ["A       = 'ends in &'", "A", "ends in &", ""],
    ["A       =   / nothing", "A", undefined, "nothing"],
    ["A       = NAN", "A", "NAN", ""],
    ["exptime = 3", "EXPTIME", 3, ""],
    ["A= 4", "A", 4, ""],
    ["HIERARCH ESO  DET Gain= 2 / e", "ESO DET Gain", 2, "e"],
    ["HISTORY = 'no value'", "HISTORY", "= 'no value'", ""],
    ["NOTE      free text", "NOTE", "  free text", ""],
    ["A       = 'H\xce\xb1' / \xb0C", "A", "Hα", "°C"],
  ])("%s", async (line, key, value, comment) => {
    const { header } = await FitsFile.open(primary(8, [], undefined, {}, [line, "AFTER   = 7"]));
    // The first look-up searches the text, and later ones the parsed cards.
    expect(header.card(key)).toEqual({ key, value, comment });
    expect(header.cards.slice(3)).toEqual([
      { key, value, comment },
      { key: "AFTER", value: 7, comment: "" },
    ]);
    expect(header.get(key.toLowerCase())).toEqual(value);
  });

  test("CONTINUE joins values and comments, and one without a string before it is commentary", () => {
    const header = FitsHeader.parse(
      "HIERARCH A B = 'one &' / first\r\nCONTINUE  'two' / second\r\nCONTINUE  'lost'\r\nEND\r\nX       = 1",
    );
    expect(header.cards).toEqual([
      { key: "A B", value: "one two", comment: "first second" },
      { key: "CONTINUE", value: "  'lost'", comment: "" },
    ]);
    expect(header.get("hierarch a b")).toBe("one two");
  });

  test("card text can be records without line breaks, and holds no control characters", async () => {
    expect(FitsHeader.parse(`${"A       = 1".padEnd(80)}B       = 2\n`).get("B")).toBe(2);
    expect(FitsHeader.parse("\ufeffA\u00a0      =\u00a01").get("A")).toBe(1);
    expect(() => FitsHeader.parse("A       = '\ufffd'")).toThrow(failure("invalid-argument", "encoding"));
    expect(() => FitsHeader.parse(`A\n${"B".repeat(81)}`)).toThrow(failure("invalid-argument", "line 2"));
    const header = await readHeader(primary(8, [], undefined, {}, ["COMMENT a\x1b[2Jb\nc"]));
    expect(lines(header)[3]).toBe("COMMENT a [2Jb c");
  });

  test("keys such as __proto__ are only keys", () => {
    const header = FitsHeader.parse("HIERARCH __proto__ = 1\nHIERARCH constructor = 2");
    header.set("prototype", 3);
    expect(["__proto__", "constructor", "prototype", "toString"].map((key) => header.get(key))).toEqual([
      1,
      2,
      3,
      undefined,
    ]);
  });
});

describe("writing", () => {
  test("values are in the standard's fixed format", () => {
    const header = new FitsHeader({
      a: true,
      B: 5,
      C: 0.5,
      D: 1e21,
      E: "x",
      F: "",
      G: -0,
      H: 2n ** 63n,
      "long key": 1,
    });
    header.set("B", 6, "six");
    header.set("C", 2);
    expect(lines(header)).toEqual([
      "A       =                    T",
      "B       =                    6 / six",
      "C       =                  2.0",
      "D       =              1.0E+21",
      "E       = 'x       '",
      "F       = ''",
      "G       =                 -0.0",
      "H       =  9223372036854775808",
      "HIERARCH long key = 1",
    ]);
  });

  test("set leaves one card of a key, with the comment of the first; delete takes all", () => {
    const header = new FitsHeader();
    header.add("A", 1, "one");
    header.set("HISTORY", "h".repeat(80));
    header.add("A", 2);
    header.set("a", 3);
    expect([header.getAll("A"), header.card("A")?.comment]).toEqual([[3], "one"]);
    expect([header.delete("A"), header.delete("A"), header.has("A")]).toEqual([true, false, false]);
    expect([...header].map(({ value }) => value)).toEqual(["h".repeat(72), "h".repeat(8)]);
  });

  test("any double, and any string under any key, comes back as it was", () => {
    const text = (maxLength: number) => fc.string({ unit: fc.constantFrom(..."ab '&/="), maxLength, size: "max" });
    const key = fc.integer({ min: 1, max: 66 }).map((length) => "K".repeat(length));
    fc.assert(
      fc.property(
        key,
        text(250),
        text(150),
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        (name, value, comment, real) => {
          const header = new FitsHeader({ REAL: real });
          header.set(name, value, comment);
          header.set("NEXT", 1);
          expect(String(header)).toMatch(/^([ -~]{80}\n?)+$/);
          const back = FitsHeader.parse(String(header));
          expect(back.cards.map((card) => card.value)).toEqual([real, value.trimEnd(), 1]);
          expect(back.cards[1].comment.replaceAll(" ", "")).toBe(comment.replaceAll(" ", ""));
        },
      ),
      { numRuns: 1500 },
    );
  });

  test.each([
    ["A", NaN],
    ["A", Infinity],
    ["A", "line\nbreak"],
    ["A", "é"],
    ["A", [1]],
    ["A", 10n ** 80n],
    ["END", 1],
    ["CONTINUE", "x"],
    ["A=B", 1],
    ["É", 1],
    ["K".repeat(70), 12],
    ["HISTORY", 5],
    [5, 5],
  ])("%j = %s is refused", (key, value) => {
    const header = new FitsHeader();
    expect(() => header.set(key, value)).toThrow(failure("invalid-argument"));
    expect(header.cards).toEqual([]);
  });

  test("a comment that is too long is cut, with a warning", async () => {
    const warnings: string[] = [];
    const bytes = await written((file) => file.header.set("A", 1, "c".repeat(200)), {
      onWarning: (text) => warnings.push(text),
    });
    expect((await readHeader(bytes)).cards.slice(4)).toEqual([{ key: "A", value: 1, comment: "c".repeat(67) }]);
    expect(warnings).toEqual([expect.stringContaining("comment of A is cut")]);
  });

  test("legal cards keep their text in a new file, and flawed ones are made legal", async () => {
    const given = [
      "GAIN    = 1.50D0/as typed",
      "exptime = 3.0",
      "FILTER  = 'H\xce\xb1'",
      "T       = 1 / \xb0C",
      "SEEING  = NAN",
      "A.B     = 1",
    ];
    const header = FitsHeader.parse(String(await readHeader(primary(8, [], undefined, {}, given))));
    const warnings: string[] = [];
    const bytes = await written((file) => file.replaceHeader(header), { onWarning: (text) => warnings.push(text) });
    expect(lines(await readHeader(bytes)).slice(3)).toEqual([
      "GAIN    = 1.50D0/as typed",
      "EXPTIME =                  3.0",
      "FILTER  = 'H??'",
      "T       = 1 / ?C",
      "SEEING  = 'NAN     '",
      "HIERARCH A.B = 1",
    ]);
    expect(warnings).toHaveLength(5);
  });

  test("card text cannot end a header early", async () => {
    const bytes = await written((file) =>
      file.write(filled(7), { header: FitsHeader.parse("END     here\nA       = 1") }),
    );
    expect(lines(await readHeader(bytes)).slice(-2)).toEqual(["COMMENT END     here", "A       = 1"]);
  });

  test("structural keywords of a file's header cannot be changed", async () => {
    const warnings: string[] = [];
    const bytes = await written(
      async (file) => {
        await file.write(filled(7));
        file.header.set("BZERO", 100);
        file.header.set("HIERARCH naxis1", 99);
        file.header.delete("BITPIX");
      },
      { onWarning: (text) => warnings.push(text) },
    );
    const file = await FitsFile.open(bytes);
    expect((await file.read()).toArray()).toEqual([7, 7, 7]);
    expect(warnings).toHaveLength(3);
    expect(() => file.header.set("A", 1)).toThrow(failure("read-only"));
    expect(["naxis12", "TZERO3", "BLANK", "TTYPE1", "EXTNAME"].map(isStructuralKey)).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
  });
});

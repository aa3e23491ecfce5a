import { mutateFits } from "./mutate.js";
import { packedTable, SAMPLE_COLUMNS } from "./packed-table.js";

/** 5xy on a 7 × 9 grid, coded with scale 4. */
const HCOMPRESSED =
  "dd990000000700000009000000040000000000000308090501f6e7ddb3ee59051252004124a001e8b68035ae320068d5a007ac12ffbe3300cccc0cffc333fc0168123dcba050a408f78d54fbc6ea83ff30000000000000000000";

function handMade(cards, data) {
  const block = (bytes, fill) => Buffer.concat([bytes, Buffer.alloc((2880 - (bytes.length % 2880)) % 2880, fill)]);
  const lines = Object.entries(cards).map(
    ([key, value]) => `${key.padEnd(8)}= ${typeof value === "string" ? `'${value}'` : value === true ? "T" : value}`,
  );
  return Buffer.concat([
    block(Buffer.from([...lines, "END"].map((line) => line.padEnd(80)).join("")), 32),
    block(data, 0),
  ]);
}

const inExtension = (cards, data) =>
  Buffer.concat([handMade({ SIMPLE: true, BITPIX: 8, NAXIS: 0 }, Buffer.alloc(0)), handMade(cards, data)]);
const tableCards = (type, width, rows, heap, fields) => ({
  XTENSION: type,
  BITPIX: 8,
  NAXIS: 2,
  NAXIS1: width,
  NAXIS2: rows,
  PCOUNT: heap,
  GCOUNT: 1,
  TFIELDS: fields,
});

/** An image of one tile, in a compression that the package does not write. */
function oneTile(codec, [height, width], hex, more) {
  const tile = Buffer.from(hex, "hex");
  const image = {
    ZIMAGE: true,
    ZCMPTYPE: codec,
    ZBITPIX: 32,
    ZNAXIS: 2,
    ZNAXIS1: width,
    ZNAXIS2: height,
    ZTILE1: width,
    ZTILE2: height,
  };
  const cards = {
    ...tableCards("BINTABLE", 8, 1, tile.length, 1),
    TTYPE1: "COMPRESSED_DATA",
    TFORM1: "1PB",
    ...image,
    ...more,
  };
  return inExtension(cards, Buffer.concat([Buffer.from([0, 0, 0, tile.length, 0, 0, 0, 0]), tile]));
}

/** The packages are passed in, so that a test can fuzz the source and the long run the build. */
export async function makeTargets(
  { FitsFile, FitsHeader, writeImage, writeTable },
  { table, vec, zeros },
  { MemoryFile },
) {
  const made = async (write, data, options) => {
    const target = new MemoryFile();
    await write(target, data, options);
    return target.bytes();
  };
  const image = (dtype) => zeros([3, 6, 40]).map((_, i) => (i === 5 ? NaN : (i * i) % (i % 50 ? 23 : 9999)), dtype);
  const header = new FitsHeader({
    LONG: "it's long ".repeat(20),
    "ESO DET GAIN": 1.5,
    Z: { re: 1, im: 2 },
    HISTORY: "x",
    A: 1,
    B: 2,
  });
  const columns = table([
    { name: "v", values: [vec([1, 2], "uint16"), vec([3], "uint16")] },
    {
      name: "s",
      values: vec([
        ["a", "bc"],
        ["d", ""],
      ]),
    },
    { name: "n", values: vec([1n, 2n]), nulls: vec([true, false]) },
    { name: "t", values: [vec(["text"]), vec([""])] },
    { name: "b", values: vec([true, false]) },
    { name: "c", values: zeros([2, 2, 2], "complex64") },
  ]);
  const ascii = {
    TFORM1: "I4",
    TBCOL1: 1,
    TFORM2: "E8.2",
    TBCOL2: 5,
    TFORM3: "A2",
    TBCOL3: 13,
    TNULL1: "*",
    TSCAL2: 2,
  };
  const groups = {
    SIMPLE: true,
    BITPIX: 16,
    NAXIS: 2,
    NAXIS1: 0,
    NAXIS2: 3,
    GROUPS: true,
    PCOUNT: 2,
    GCOUNT: 2,
    PSCAL1: 2,
    BZERO: 1,
  };
  const seeds = {
    headers: [
      await made(writeImage, image("uint16"), { header, checksum: true }),
      await made(writeImage, image("float64"), { header }),
      inExtension(
        { XTENSION: "IMAGE", BITPIX: 32, NAXIS: 1, NAXIS1: 2, PCOUNT: 0, GCOUNT: 1, BSCALE: 2, BLANK: 0 },
        Buffer.alloc(8, 1),
      ),
    ],
    tables: [
      await made(writeTable, columns, { header }),
      await made(writeTable, table(columns.columns.slice(0, 1))),
      inExtension({ ...tableCards("TABLE", 14, 2, 0, 3), ...ascii }, Buffer.from("  12 1.5E+03ab   *    -125c ")),
      handMade(groups, Buffer.alloc(20, 3)),
    ],
    "packed-tables": [SAMPLE_COLUMNS, SAMPLE_COLUMNS.slice(2), [{ ...SAMPLE_COLUMNS[3], codec: "NOCOMPRESS" }]]
      .map((list) => packedTable(list, 3))
      .map(({ cards, data }) => inExtension(cards, data)),
    tiles: [
      ...(await Promise.all(
        ["uint8", "uint16", "int32"].map((dtype) =>
          made(writeImage, image(dtype), { compression: "RICE_1", tileShape: [2, 4, 40] }),
        ),
      )),
      await made(writeImage, image("float32"), { compression: "RICE_1", quantize: { level: 4, dither: 2 } }),
      await made(writeImage, image("float64"), { compression: "GZIP_2", tileShape: [3, 6, 30] }),
      oneTile("PLIO_1", [2, 4], "00000007ff9c000c00000000000050021001000240017003", {}),
      oneTile("NOCOMPRESS", [1, 2], "0000000100000002", {}),
      oneTile("HCOMPRESS_1", [7, 9], HCOMPRESSED, { ZNAME1: "SMOOTH", ZVAL1: 1 }),
    ],
  };

  /** Reads everything, copies it to a new file, and edits the old one. */
  async function run(bytes) {
    const file = await FitsFile.open(new MemoryFile("fuzz", bytes), { mode: "update" });
    const copy = await FitsFile.open(new MemoryFile(), { mode: "write" });
    for (let id = 0; id < file.hduCount(); id++) {
      file.reachHdu(id);
      copy.reachHdu(id);
      const options = {
        header: FitsHeader.parse(String(file.header)),
        raw: bytes.reduce((sum, byte) => sum ^ byte, 0) % 2 === 0,
      };
      const { type } = file.describe();
      if (type === "image") await copy.write(await file.read(options), options);
      else if (type === "table") await copy.writeTable(await file.readTable(options), options);
      else copy.replaceHeader(options.header);
      await file.verifyChecksum();
      file.header.set("EDITED", true);
    }
    await Promise.all([file.close(), copy.close()]);
  }
  return Object.fromEntries(
    Object.entries(seeds).map(([name, list]) => [name, { seeds: list, mutate: mutateFits, run }]),
  );
}

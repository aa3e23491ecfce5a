// Tile-compressed tables, built by the rules of section 10.3 for the tests and the fuzzer.
import { gzipSync } from "node:zlib";

const descriptor = (count, offset) => Buffer.from(BigUint64Array.of(BigInt(count), BigInt(offset)).buffer).swap64();

function compress(bytes, { codec, width = 1 }) {
  if (codec !== "GZIP_2") return codec === "GZIP_1" ? gzipSync(bytes) : bytes;
  const count = bytes.length / width;
  return gzipSync(bytes.map((_, i) => bytes[(i % count) * width + Math.floor(i / count)]));
}

/**
 * The cards and the data of a compressed table. A column has a `form`, a `codec`, the `width` of its values, and the
 * bytes of its `cells`; those of a Q column are its arrays. With a codec other than gzip, the cells are taken as coded.
 */
export function packedTable(columns, tileRows) {
  const rowCount = columns[0].cells.length;
  const [rows, heap] = [[], []];
  let [heapBytes, plainHeap] = [0, 0];
  const store = (bytes) => {
    heap.push(bytes);
    heapBytes += bytes.length;
    return descriptor(bytes.length, heapBytes - bytes.length);
  };
  const storeArrays = (arrays, column) => {
    const plain = arrays.map(({ length }) => {
      plainHeap += length;
      return descriptor(length / column.width, plainHeap - length);
    });
    const packed = arrays.map((bytes) => store(bytes.length > 40 ? compress(bytes, column) : bytes));
    return store(gzipSync(Buffer.concat([...plain, ...packed])));
  };
  for (let row = 0; row < rowCount; row += tileRows) {
    for (const column of columns) {
      const cells = column.cells.slice(row, row + tileRows);
      rows.push(column.form[0] === "Q" ? storeArrays(cells, column) : store(compress(Buffer.concat(cells), column)));
    }
  }
  const cards = { XTENSION: "BINTABLE", BITPIX: 8, NAXIS: 2, NAXIS1: 16 * columns.length };
  Object.assign(cards, { NAXIS2: rows.length / columns.length, PCOUNT: heapBytes, GCOUNT: 1, TFIELDS: columns.length });
  for (const [i, { name, form, codec }] of columns.entries()) {
    const n = i + 1;
    Object.assign(cards, { [`TTYPE${n}`]: name, [`TFORM${n}`]: "1QB", [`ZFORM${n}`]: form, [`ZCTYP${n}`]: codec });
  }
  const rowBytes = columns.reduce(
    (sum, { form, cells, bytes }) => sum + (bytes ?? (form[0] === "Q" ? 16 : cells[0].length)),
    0,
  );
  Object.assign(cards, { ZTABLE: true, ZTILELEN: tileRows, ZNAXIS1: rowBytes, ZNAXIS2: rowCount, ZPCOUNT: plainHeap });
  return { cards, data: Buffer.concat([...rows, ...heap]) };
}

const shorts = (...values) => Buffer.from(Int16Array.from(values).buffer).swap16();
const rowsOf = (cell) => Array.from({ length: 7 }, (_, row) => cell(row));

/** Seven rows in tiles of three. Row r has `id` 300 r, `name` "row r", `flag` 5, and the 10 r numbers from 0 in `list`. */
export const SAMPLE_COLUMNS = [
  { name: "id", form: "I", codec: "GZIP_2", width: 2, cells: rowsOf((row) => shorts(300 * row)) },
  { name: "name", form: "6A", codec: "GZIP_1", cells: rowsOf((row) => Buffer.from(`row ${row} `)) },
  // Rice codes equal values as the first of them and a block of no differences.
  { name: "flag", form: "I", codec: "RICE_1", bytes: 2, cells: rowsOf((row) => Buffer.from(row % 3 ? [] : [0, 5, 0])) },
  { name: "list", form: "QI", codec: "GZIP_2", width: 2, cells: rowsOf((row) => shorts(...Array(10 * row).keys())) },
];

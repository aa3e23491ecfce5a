import fc from "fast-check";
import { expect, test } from "vitest";
import { copyFields } from "../../src/io/index.ts";

const bytes = (length, seed) => Uint8Array.from({ length }, (_, i) => (i * 31 + seed) % 251);

/** Fields with gaps between them, in counts that take the plain loop, one piece of the kernel, and several. */
const tables = fc.record({
  count: fc.constantFrom(0, 1, 47, 300, 5001),
  fields: fc.array(
    fc.record({
      gap: fc.constantFrom(0, 0, 1, 5),
      size: fc.constantFrom(1, 2, 3, 4, 8, 14, 16, 31, 100),
      spare: fc.constantFrom(0, 0, 0, 0, 3),
    }),
    { minLength: 1, maxLength: 4 },
  ),
});

test.each(["gather", "scatter"])("to %s fields moves their bytes and no others", (direction) => {
  const property = fc.property(tables, ({ count, fields: layout }) => {
    let recordBytes = 0;
    const fields = layout.map(({ gap, size, spare }, i) => {
      recordBytes += gap + size;
      return { offset: recordBytes - size, size, step: size + spare, cells: bytes(count * (size + spare), i + 1) };
    });
    const records = bytes(count * recordBytes + 1, 0).subarray(1);
    const arrays = [records, ...fields.map(({ cells }) => cells)];
    const [wantedRecords, ...wantedCells] = arrays.map((array) => array.slice());
    for (const [i, { offset, size, step }] of fields.entries()) {
      for (let k = 0; k < count * size; k++) {
        const inRecords = Math.floor(k / size) * recordBytes + offset + (k % size);
        const inCells = Math.floor(k / size) * step + (k % size);
        if (direction === "gather") wantedCells[i][inCells] = records[inRecords];
        else wantedRecords[inRecords] = fields[i].cells[inCells];
      }
    }
    copyFields(direction, records, recordBytes, fields);
    expect(Buffer.concat(arrays).equals(Buffer.concat([wantedRecords, ...wantedCells]))).toBe(true);
  });
  fc.assert(property, { numRuns: 150 });
});

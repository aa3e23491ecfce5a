import { expect, test, vi } from "vitest";
import { readImage, readTable } from "../src/index.ts";
import { sample, written } from "./build.ts";
import { longTable } from "./long-table.ts";

test("Rice and long tables are decoded where WebAssembly is not allowed", async () => {
  const refusal = vi.spyOn(WebAssembly, "Module").mockImplementation(
    class {
      constructor() {
        throw new Error("not allowed");
      }
    },
  );
  for (const dtype of ["int8", "uint16", "int32"]) {
    const bytes = await written((file) => file.write(sample([3, 70], dtype), { compression: "RICE_1" }));
    expect((await readImage(bytes)).equals(sample([3, 70], dtype))).toBe(true);
  }
  expect(refusal).toHaveBeenCalledTimes(2);
  const { file, expected } = longTable(20_011);
  expect((await readTable(file)).columns.map(({ values }) => [...values.data])).toEqual(expected);
  refusal.mockRestore();
});

import { vec } from "ndvec";
import { expect, test } from "vitest";
import { Hdf5File } from "../src/index.ts";

test("a file that is written to a stream, with a flush on the way, is read from its other end", async () => {
  const { readable, writable } = new TransformStream();
  const opening = Hdf5File.open(readable);
  const output = await Hdf5File.open(writable, { mode: "new" });
  await output.write("first", vec([1, 2], "int16"));
  await output.flushToDisk();
  await output.write("second", vec([3], "int16"), { compression: 4 });
  await output.close();
  const input = await opening;
  expect([(await input.read("first")).toArray(), (await input.read("second")).toArray()]).toEqual([[1, 2], [3]]);
  await input.close();
});

// Large plain arrays go from one format's file to another's without slabs. Only this package has both formats.
import fs from "node:fs";
import { FitsFile, FitsHeader, readImage, writeImage } from "@x/fits";
import { Hdf5File } from "@x/hdf5";
import { copyArray, zeros } from "ndvec";
import { bytesOf } from "ndvec/io";
import { afterEach, expect, test, vi } from "vitest";
import { workspace } from "./ndx.ts";

afterEach(() => vi.restoreAllMocks());

function cube(dtype) {
  const values = zeros([3, 2053, 1367], dtype);
  for (let i = 0; i < values.size; i++) values.data[i] = i % 65521;
  return values;
}

const isSame = (a, b) => a.dtype === b.dtype && Buffer.compare(bytesOf(a.data), bytesOf(b.data)) === 0;

/** Copies, and gives whether that went without slabs, whose pieces are counted with `Atomics`. */
async function copied(reader, writer, options) {
  const counter = vi.spyOn(Atomics, "add").mockClear();
  await copyArray(reader, writer, options);
  return counter.mock.calls.length > 0;
}

async function fitsReader(path, values, mode = "read") {
  await writeImage(path, values);
  const file = await FitsFile.open(path, { mode });
  return [file.reader(), file];
}

test("unsigned pixels go to HDF5 and back, between structures that share their first and last page", async () => {
  const [{ at }, values] = [workspace(), cube("uint16")];
  const [reader, input] = await fitsReader(at("a.fits"), values);
  const file = await Hdf5File.open(at("b.h5"), { mode: "new" });
  const writer = await file.writer("d", reader.shape, "uint16");
  const onProgress = ({ done }) => file.setAttribute("/", `at ${done}`, "text");
  expect(await copied(reader, writer, { onProgress })).toBe(true);
  expect(isSame(await file.read("d"), values)).toBe(true);
  await Promise.all([file.close(), input.close()]);

  const [again, output] = [await Hdf5File.open(at("b.h5")), await FitsFile.open(at("c.fits"), { mode: "write" })];
  expect(again.getAttribute("/", `at ${values.size}`)).toBe("text");
  expect(await copied(again.reader("d"), await output.createImage(values.shape, "uint16"))).toBe(true);
  await Promise.all([again.close(), output.close()]);
  expect(isSame(await readImage(at("c.fits")), values)).toBe(true);
});

test("scaled pixels, chunks, tiles, unwritten data and files that may change go by slabs", async () => {
  const [{ at }, values] = [workspace(), cube("int16")];
  const [changing, input] = await fitsReader(at("a.fits"), values, "update");
  const file = await Hdf5File.open(at("b.h5"), { mode: "new" });
  const toHdf5 = async (reader, name, options) =>
    copied(reader, await file.writer(name, reader.shape, reader.dtype, options));
  const ways = [await toHdf5(changing, "plain"), await toHdf5(file.reader("plain"), "again")];
  await file.createDataset("empty", values.shape, "int16");
  await input.close();
  const header = new FitsHeader();
  for (const [key, value] of Object.entries({ BITPIX: -32, BSCALE: 2 })) header.set(key, value);
  await writeImage(at("a.fits"), values.astype("float32"), { header, raw: true });
  const scaled = await FitsFile.open(at("a.fits"));
  ways.push(
    await toHdf5(scaled.reader(), "scaled"),
    await toHdf5(scaled.reader({ raw: true }), "chunks", { chunks: 512 }),
  );
  await Promise.all([scaled.close(), file.close()]);

  const [again, output] = [await Hdf5File.open(at("b.h5")), await FitsFile.open(at("c.fits"), { mode: "write" })];
  for (const [name, options] of [["empty"], ["chunks"], ["again", { compression: "RICE_1" }]]) {
    output.reachHdu(output.hduCount());
    ways.push(await copied(again.reader(name), await output.createImage(values.shape, "int16", options)));
  }
  expect(ways).toEqual(Array(7).fill(false));
  expect([isSame(await output.read(), values), (await again.read("scaled")).at(9)]).toEqual([true, 18]);
  await Promise.all([again.close(), output.close()]);
});

test("a source that fails leaves the target's file as it was, and usable", async () => {
  const { at } = workspace();
  const [reader, input] = await fitsReader(at("a.fits"), cube("int16"));
  fs.truncateSync(at("a.fits"), 2 ** 23);
  const [hdf5, fits] = [
    await Hdf5File.open(at("b.h5"), { mode: "new" }),
    await FitsFile.open(at("c.fits"), { mode: "write" }),
  ];
  await Promise.all([hdf5.writeAtomic("d", 5), fits.write(zeros([2], "uint8"))]);
  for (const writer of [await hdf5.writer("d", reader.shape, "int16"), await fits.createImage(reader.shape, "int16")]) {
    await expect(copyArray(reader, writer)).rejects.toMatchObject({
      code: "truncated",
      message: expect.stringContaining("a.fits"),
    });
  }
  await Promise.all([input.close(), hdf5.close(), fits.close()]);
  const again = await Hdf5File.open(at("b.h5"));
  expect([await again.readAtomic("d"), (await readImage(at("c.fits"))).shape]).toEqual([5, [2]]);
  await again.close();
});

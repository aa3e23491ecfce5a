// Against zarr-python: Debian's, which is version 2, and version 3 with ome-zarr if ZARR3_PYTHON names a Python with them.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { python, tempDir } from "@x/testing";
import { DTYPES, vec, zeros } from "ndvec";
import { expect, test } from "vitest";
import { openZarr, readZarr, writeZarr } from "../src/index.ts";
import { counting } from "../test/stores.ts";

const { ZARR3_PYTHON } = process.env;
const PRELUDE = `
import json, sys, warnings, numpy, numcodecs, zarr
warnings.simplefilter("ignore")
folder = sys.argv[1]
a = numpy.arange(7 * 5 * 6).reshape(7, 5, 6) % 100
`;
const SAMPLE = counting([7, 5, 6]).map((value) => value % 100);

const zarr2 = (script, folder) => python(PRELUDE + script, folder);
const zarr3 = (script, folder) =>
  JSON.parse(execFileSync(ZARR3_PYTHON, ["-", folder], { input: PRELUDE + script, encoding: "utf8" }) || "null");

const READERS = [
  { name: "zarr 2", run: zarr2, zarrVersion: 2 },
  ...(ZARR3_PYTHON ? [2, 3].map((zarrVersion) => ({ name: "zarr 3", run: zarr3, zarrVersion })) : []),
];

test.each(READERS)("$name reads every dtype and compression in version $zarrVersion", async ({ run, zarrVersion }) => {
  const folder = tempDir();
  for (const [i, dtype] of DTYPES.entries()) {
    const values = dtype === "string" ? SAMPLE.map((value) => `λ${value}`, "string") : SAMPLE.astype(dtype);
    const options = { zarrVersion, chunks: [3, 5, 4], compression: ["none", "gzip", "blosc"][i % 3] };
    await writeZarr(join(folder, dtype), values, { ...options, attributes: { gain: vec(2), note: vec("é") } });
  }
  const large = zeros([700_001], "uint16").map((_, i) => i % 4099);
  await writeZarr(join(folder, "large"), large, { zarrVersion, compression: "blosc" });
  await writeZarr(join(folder, "scalar.zip"), vec(2.5), { zarrVersion });
  for (const index of [2, 1])
    await writeZarr(join(folder, "shared"), SAMPLE, { zarrVersion, chunks: 2, share: [index, 2] });
  const script = `
read = lambda name: zarr.open(f"{folder}/{name}", mode="r")
assert (read("large")[:] == numpy.arange(700001) % 4099).all() and (read("shared")[:] == a).all()
assert zarr.open(zarr.storage.ZipStore(f"{folder}/scalar.zip", mode="r"), mode="r")[()] == 2.5
assert read("string")[:].ravel().tolist() == [f"λ{value}" for value in a.flat]
assert repr(read("bool").attrs["gain"]) == "2.0" and read("bool").attrs["note"] == "é"
names = ${JSON.stringify(DTYPES.slice(0, -1))}
print(json.dumps([name for name in names if read(name).dtype == name and (read(name)[:] == a.astype(name)).all()]))`;
  expect(run(script, folder)).toEqual(DTYPES.filter((dtype) => dtype !== "string"));
});

/** Every array of a group must hold the sample, whole and in a box that cuts chunks. */
async function expectSamples(folder, count) {
  const items = await (await openZarr(folder)).list();
  expect(items.map(({ kind, reason }) => reason ?? kind)).toEqual(Array(count).fill("array"));
  const box = { offset: [2, 1, 3], shape: [4, 3, 2] };
  for (const item of items) {
    expect([...(await item.read())].map(Number), item.path).toEqual([...SAMPLE]);
    expect([...(await item.read(box))].map(Number), item.path).toEqual([...SAMPLE.block(box.offset, box.shape)]);
  }
}

test("we read the types, orders, compressors and filters of zarr 2", async () => {
  const folder = tempDir();
  const script = `
from numcodecs import *
group = zarr.open_group(f"{folder}/all")
def add(values=a, **options): group.array(str(len(group)), values, chunks=(3, 5, 4), **options)
for dtype in ">i2 <u8 >f2 >f8 <U2 |S2 <M8[s] >m8[ns]".split(): add(a.astype(dtype), order="F", dimension_separator="/")
for codec in None, Zstd(), LZ4(), BZ2(), GZip(), Zlib(), Blosc("zstd", shuffle=2), Blosc("blosclz"), Blosc("zlib"): add(compressor=codec)
add(a.astype(">i4"), filters=[Delta(">i4", "i1")], order="F")
add(a.astype("f4"), filters=[FixedScaleOffset(50, 4, "f4", "i2"), Shuffle(2), CRC32(), Adler32()])
add(a.astype("f8"), filters=[Quantize(1, "f8", "f2")])
add(a.astype("u2"), filters=[AsType("u1", "u2")])
add(a.astype(str).astype(object), object_codec=VLenUTF8())
add(a.astype("S").astype(object), object_codec=VLenBytes(), order="F")
zarr.save_array(f"{folder}/bits/a", a % 3 == 0, filters=[PackBits()])`;
  zarr2(script, folder);
  await expectSamples(join(folder, "all"), 23);
  expect((await readZarr(join(folder, "bits/a"))).data).toEqual(SAMPLE.map((value) => value % 3 === 0, "bool").data);
});

test.skipIf(!ZARR3_PYTHON)("we read the types, shards and codecs of zarr 3", async () => {
  const folder = tempDir();
  const script = `
from zarr.codecs import *
import zarr.codecs.numcodecs as extra
group = zarr.open_group(f"{folder}/all")
def add(values=a, chunks=(4, 6, 4), **options): group.create_array(str(len(group)), data=values, chunks=chunks, **options)
for dtype in "i1 u8 f2 U2 S2 M8[s] m8[us] T".split(): add(a.astype(dtype))
add(a.astype("U2").astype("T"), (2, 3, 2), shards=(4, 6, 4))
add(a.astype("f4"), serializer=BytesCodec(endian="big"), compressors=[BloscCodec(), Crc32cCodec()], chunk_key_encoding={"name": "v2"})
add(a, (2, 3, 1), shards={"shape": (4, 6, 4), "index_location": "start"}, filters=[TransposeCodec(order=(1, 2, 0))])
add(serializer=ShardingCodec(chunk_shape=(2, 6, 2), codecs=[ShardingCodec(chunk_shape=(1, 3, 2))]), compressors=[GzipCodec()])
add(a.astype("i4"), filters=[extra.Delta(dtype="int32")], compressors=[extra.Shuffle(elementsize=4), extra.LZ4(), extra.CRC32()])
add(a.astype("f4"), filters=[extra.FixedScaleOffset(offset=1, scale=2, dtype="f4", astype="i2")])
rows = zarr.create_array(f"{folder}/rows", shape=(3,), chunks=(2,), dtype=[("a", "i2"), ("b", "f4")], fill_value=(7, 0.5))
rows[:2] = numpy.array([(1, 2), (3, 4)], rows.dtype)`;
  zarr3(script, folder);
  await expectSamples(join(folder, "all"), 14);
  const { columns } = await (await (await openZarr(join(folder, "rows"))).get()).read();
  expect(columns.map(({ values }) => [...values])).toEqual([
    [1, 3, 7],
    [2, 4, 0.5],
  ]);
});

test.skipIf(!ZARR3_PYTHON).each([2, 3])(
  "ome-zarr reads our image in version %i, and we read its",
  async (zarrVersion) => {
    const folder = tempDir();
    const axes = [
      { name: "y", spacing: 0.5, unit: "µm" },
      { name: "x", spacing: 0.5, unit: "µm" },
      { name: "c", labels: ["a", "b"] },
    ];
    await writeZarr(join(folder, "a.ome.zarr"), counting([300, 600, 2], "float32"), { axes, zarrVersion });
    const script = `
from ome_zarr.io import parse_url
from ome_zarr.reader import Reader
from ome_zarr.writer import write_image
image = next(Reader(parse_url(f"{folder}/a.ome.zarr"))())
full = numpy.arange(300 * 600 * 2).reshape(300, 600, 2).transpose(2, 0, 1)
assert (image.data[0].compute() == full).all()
assert (image.data[2].compute() == full.reshape(2, 75, 4, 150, 4).mean((2, 4))).all()
write_image(a, zarr.open_group(f"{folder}/b.zarr", zarr_format=${zarrVersion}), axes="zyx")
print(json.dumps([image.metadata["channel_names"], image.metadata["axes"][2], image.metadata["coordinateTransformations"][1][0]]))`;
    expect(zarr3(script, folder)).toEqual([
      ["a", "b"],
      { name: "x", type: "space", unit: "micrometer" },
      { type: "scale", scale: [1, 1, 1] },
    ]);
    const item = await (await openZarr(join(folder, "b.zarr"))).get();
    expect([item.axes.map(({ name }) => name), [...(await item.read())].map(Number)]).toEqual([
      ["z", "y", "x"],
      [...SAMPLE],
    ]);
  },
);

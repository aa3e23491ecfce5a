// Stores, built by the rules of the specifications for the tests and the fuzzer. Each is an object of its files.
import { deflateSync, gzipSync } from "node:zlib";

export const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

/** As a browser gives a chosen folder. What is neither text nor bytes is written as JSON. */
export function filesOf(store) {
  const contentOf = (value) => (typeof value === "string" || ArrayBuffer.isView(value) ? value : JSON.stringify(value));
  return Object.entries(store).map(([name, value]) => Object.assign(new Blob([contentOf(value)]), { name }));
}

export function array2(dtype, shape, chunks, fields) {
  return {
    zarr_format: 2,
    dtype,
    shape,
    chunks,
    order: "C",
    compressor: null,
    filters: null,
    fill_value: 0,
    ...fields,
  };
}

export const BYTES = { name: "bytes", configuration: { endian: "little" } };

export function array3(type, shape, chunks, fields) {
  return {
    zarr_format: 3,
    node_type: "array",
    data_type: type,
    shape,
    chunk_grid: { name: "regular", configuration: { chunk_shape: chunks } },
    chunk_key_encoding: { name: "default" },
    fill_value: 0,
    codecs: [BYTES],
    ...fields,
  };
}

export const group3 = (attributes) => ({ zarr_format: 3, node_type: "group", attributes });

/** Bytes with their CRC-32C after them, computed bit by bit. */
export function withCrc32c(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0x82f63b78 : 0);
  }
  return Buffer.concat([bytes, bytesOf(Int32Array.of(~crc))]);
}

export function sharding(chunks, codecs = [BYTES]) {
  const configuration = { chunk_shape: chunks, codecs, index_codecs: [BYTES, { name: "crc32c" }] };
  return { name: "sharding_indexed", configuration };
}

/** A shard with its index at the end. A missing chunk is undefined. */
export function shardOf(chunks) {
  const index = new BigUint64Array(2 * chunks.length).fill(2n ** 64n - 1n);
  let at = 0;
  for (const [i, chunk] of chunks.entries()) {
    if (chunk) index.set([BigInt(at), BigInt(chunk.length)], 2 * i);
    at += chunk?.length ?? 0;
  }
  return Buffer.concat([...chunks.filter(Boolean), withCrc32c(bytesOf(index))]);
}

const image = {
  version: "0.5",
  multiscales: [
    {
      axes: [
        { name: "channel", type: "channel" },
        ...["y", "x"].map((name) => ({ name, type: "space", unit: "micrometer" })),
      ],
      datasets: [1, 2].map((step, level) => ({
        path: `s${level}`,
        coordinateTransformations: [
          { type: "scale", scale: [1, step, step] },
          { type: "translation", translation: [0, 5, 6] },
        ],
      })),
      coordinateTransformations: [{ type: "scale", scale: [1, 0.5, 0.25] }],
    },
  ],
  omero: { channels: [{ label: "DAPI" }] },
};

export const SAMPLES = {
  plain: {
    ".zarray": array2(">i2", [2, 3], [2, 2], { order: "F", fill_value: 9 }),
    "0.0": Buffer.of(0, 1, 0, 3, 0, 2, 0, 4),
  },
  filtered: {
    ".zarray": array2("<i4", [3], [3], {
      filters: [{ id: "delta", dtype: "<i4", astype: "|i1" }],
      compressor: { id: "zlib" },
    }),
    ".zattrs": { scale_factor: 0.5, _FillValue: 7, _ARRAY_DIMENSIONS: ["t"] },
    0: deflateSync(Int8Array.of(10, -3, 1)),
  },
  records: {
    ".zarray": array2(
      [
        ["a", "|u1"],
        ["b", "|S2", [1]],
      ],
      [2],
      [1],
      { fill_value: "B3p6" },
    ),
    0: Buffer.from("\x01ab"),
  },
  strings: {
    "zarr.json": array3("string", [3], [2], { fill_value: "?", codecs: [{ name: "vlen-utf8" }, { name: "gzip" }] }),
    "c/0": gzipSync(Buffer.of(2, 0, 0, 0, 2, 0, 0, 0, 0xc3, 0xa9, 0, 0, 0, 0)),
  },
  sharded: {
    "zarr.json": array3("uint8", [2, 3], [2, 4], {
      fill_value: 9,
      codecs: [{ name: "transpose", configuration: { order: [1, 0] } }, sharding([2, 1], [BYTES, { name: "crc32c" }])],
    }),
    "c/0/0": shardOf([
      withCrc32c(Buffer.of(1, 2)),
      undefined,
      withCrc32c(Buffer.of(3, 0)),
      withCrc32c(Buffer.of(6, 0)),
    ]),
  },
  image: {
    "zarr.json": group3({ ome: image }),
    "s0/zarr.json": array3("uint8", [1, 2, 2], [1, 2, 2]),
    "s0/c/0/0/0": Buffer.of(1, 2, 3, 4),
    "s1/zarr.json": array3("uint8", [1, 1, 1], [1, 1, 1]),
  },
  table: {
    "zarr.json": group3({ ndx_layout_version: 1, gain: 2, ndx_types: { gain: { dtype: "int16" } } }),
    "t/zarr.json": group3({ ndx_table: { rows: 2, columns: [{ name: "a/b", values: "v", ends: "e" }] } }),
    "t/v/zarr.json": array3("uint8", [3], [3], { attributes: { units: "m", ndx_shares: { count: 2 } } }),
    "t/v/c/0": Buffer.of(7, 8, 9),
    "t/e/zarr.json": array3("int64", [2], [2]),
    "t/e/c/0": bytesOf(BigInt64Array.of(1n, 3n)),
  },
};

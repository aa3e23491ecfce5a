import { join } from "node:path";
import { tempDir } from "@x/testing";
import h5wasm from "h5wasm/node";
import { shapeSize, zeros } from "ndvec";
import { expect, onTestFinished } from "vitest";
import { Hdf5File } from "../src/index.ts";

export const tempPath = (name = "test.h5") => join(tempDir(), name);

export const code = (wanted, message = /./) =>
  expect.objectContaining({ name: "NdError", code: wanted, message: expect.stringMatching(message) });

/** Element i is `(i + start) % 100`, like `np.arange(start, start + n) % 100`. */
export function ramp(shape, dtype = "int32", start = 0) {
  const values = zeros([shapeSize(shape)], "int32").map((_, i) => (i + start) % 100);
  return (dtype === "string" ? values.map(String, "string") : values.astype(dtype)).reshape(shape);
}

/** Opens a file that is dropped when the test ends. */
export async function open(source, options) {
  const file = await Hdf5File.open(source, options);
  onTestFinished(() => file.abort());
  return file;
}

/** Opens a file, works on it and closes it. Gives the path. */
export async function edit(path, work, options) {
  const file = await Hdf5File.open(path, { mode: "open", ...options });
  try {
    await work(file);
    await file.close();
  } finally {
    await file.abort();
  }
  return path;
}

/** Works on a file with plain h5wasm, in an instance of its own: the HDF5 library as a second opinion. */
export async function withH5wasm(path, mode, work, options) {
  await h5wasm.ready;
  const file = new h5wasm.File(path, mode, options);
  try {
    return work(file);
  } finally {
    file.close();
  }
}

/** The formats of h5py's default, of HDF5 1.8 and of HDF5 1.10. */
export const FORMATS = { earliest: ["earliest", "v110"], v108: ["v108", "v110"], v110: ["v110", "v110"] };

/** A file that plain h5wasm makes. */
export async function foreignFile(work, format = "earliest", path = tempPath(), options = {}) {
  await withH5wasm(path, "w", work, { libver: FORMATS[format], ...options });
  return path;
}

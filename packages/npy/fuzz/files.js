// NumPy's files, built by the rules of the format for the tests and the fuzzer.

/** A `.npy` file with this text as its header, and these bytes after it. */
export function npyWith(text, data = [], version = 1) {
  const header = Buffer.from(`${text}\n`, version < 3 ? "latin1" : "utf8");
  const length = Buffer.alloc(version === 1 ? 2 : 4);
  length.writeUIntLE(header.length, 0, length.length);
  const values = ArrayBuffer.isView(data) ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : data;
  return Buffer.concat([
    Buffer.from("\x93NUMPY", "latin1"),
    Buffer.of(version, 0),
    length,
    header,
    Buffer.from(values),
  ]);
}

/** `descr` and `shape` are Python literals. */
export function npyOf(descr, shape, data, { fortran = false, version } = {}) {
  return npyWith(
    `{'descr': ${descr}, 'fortran_order': ${fortran ? "True" : "False"}, 'shape': ${shape}, }`,
    data,
    version,
  );
}

export const SAMPLES = [
  npyOf("'<i2'", "(2, 3)", Int16Array.of(1, 2, 3, 4, 5, 6)),
  npyOf("'>f2'", "(2, 2)", [60, 0, 64, 0, 66, 0, 68, 0], { fortran: true, version: 2 }),
  npyOf("'<U2'", "(2,)", Uint32Array.of(97, 0, 0x3bb, 0x1f600), { version: 3 }),
  npyOf(
    "[('a', '<M8[s]'), ('', '|V1'), (('t', 'b'), [('x', '|S2'), ('y', '|b1', (2,))], (2,))]",
    "(2,)",
    Buffer.alloc(34, 65),
  ),
];

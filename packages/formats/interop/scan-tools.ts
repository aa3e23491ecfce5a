// Runs Python with what the tests of scans share.
import { readdirSync } from "node:fs";
import { python } from "@x/testing";
import { vi } from "vitest";

/** `AFFINES` are oblique, left-handed, nearly a half turn, and sheared. */
const PRELUDE = `
import numpy as np, os, subprocess
os.chdir(args[0])
def turn(axis, angle):
    k = np.cross(np.eye(3), np.array(axis) / np.linalg.norm(axis))
    return np.eye(3) + np.sin(angle) * k + (1 - np.cos(angle)) * k @ k
def affine(matrix):
    result = np.eye(4)
    result[:3] = np.c_[matrix @ np.diag([0.5, 0.75, 2]), [10, -20.5, 3]]
    return result
AFFINES = {"oblique": affine(turn([1, 2, 3], 0.7)), "left": affine(turn([3, 1, 1], 2) @ np.diag([-1, 1, 1])),
    "half": affine(turn([0.01, 0.02, 1], 3.14)), "sheared": affine(np.array([[1, 0, 0.6], [0, 1, 0], [0, 0, 0.8]]))}
LPS = np.diag([-1, -1, 1, 1])
def counting(shape, dtype): return (np.arange(np.prod(shape)) % 120).reshape(shape).astype(dtype)
def same(a, b, what):
    assert np.shape(a) == np.shape(b) and np.allclose(a, b, rtol=1e-5, atol=1e-4), (what, a, b)
def unu(*words): return subprocess.run(["teem-unu", *words], check=True, capture_output=True).stdout
def teem(name):
    head, data = unu("save", "-i", name, "-f", "nrrd", "-e", "ascii", "-o", "-").decode().split("\\n\\n", 1)
    fields = dict(line.replace(":=", ": ").split(": ", 1) for line in head.split("\\n") if ": " in line or ":=" in line)
    return fields, np.array(data.split(), float).reshape([int(n) for n in fields["sizes"].split()][::-1])
def teem_affine(fields):
    vectors = [eval(word) for word in (fields["space directions"] + " " + fields["space origin"]).split() if word != "none"]
    to_ras = {"left-posterior-superior": LPS, "right-anterior-superior": np.eye(4)}[fields["space"]]
    return to_ras @ np.r_[np.array(vectors).T, [[0, 0, 0, 1]]]
`;
export const run = (at, script, ...args) => python(PRELUDE + script, at(), ...args);
export const named = (at, pattern) => readdirSync(at()).filter((name) => pattern.test(name));

/** ITK_PYTHON names a Python that has SimpleITK. */
export const hasItk = Boolean(process.env.ITK_PYTHON);

export function runItk(at, script, ...args) {
  vi.stubEnv("PYTHON", process.env.ITK_PYTHON);
  try {
    return run(at, `import SimpleITK as sitk\n${script}`, ...args);
  } finally {
    vi.unstubAllEnvs();
  }
}

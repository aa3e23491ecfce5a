// Compiles each package's kernels/, in AssemblyScript, into a module that holds the WebAssembly as text. Those modules
// are committed, so that a build needs no second compiler. With --check, it fails if one is not what its source gives.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "./workspace.js";

const COMPILE = ["-y", "-p", "assemblyscript@0.28.20", "asc", "-O3", "--runtime", "stub", "--enable", "simd"];
const KERNELS = [
  { id: "ndvec", entry: "piece.ts", target: "src/piece-binary.ts", flags: ["--initialMemory", "5"] },
  { id: "ndvec", entry: "recode.ts", target: "src/io/recode-binary.ts", flags: [] },
  { id: "fits", entry: "rice.ts", target: "src/codecs/rice-binary.ts", flags: [] },
  { id: "fits", entry: "rice-encode.ts", target: "src/codecs/rice-encode-binary.ts", flags: [] },
  { id: "fits", entry: "gather.ts", target: "src/table/gather-binary.ts", flags: [] },
  { id: "fits", entry: "pixels.ts", target: "src/values/pixels-binary.ts", flags: ["--initialMemory", "1"] },
  { id: "volume", entry: "png.ts", target: "src/png/filters-binary.ts", flags: [] },
  { id: "codecs", entry: "index.ts", target: "src/kernels-binary.ts", flags: [] },
  { id: "codecs", entry: "zstd/index.ts", target: "src/zstd-binary.ts", flags: [] },
];

const scratch = mkdtempSync(join(tmpdir(), "kernels-"));
try {
  for (const { id, entry, target, flags } of KERNELS) {
    const folder = join(root, "packages", id);
    const wasm = join(scratch, `${id}.wasm`);
    execFileSync("npx", [...COMPILE, entry, ...flags, "-o", wasm], { cwd: join(folder, "kernels"), stdio: "inherit" });
    const text = `// Made from kernels/${entry} by \`pnpm kernels\`.\nexport const BINARY: string =\n  "${readFileSync(wasm, "base64")}";\n`;
    if (!process.argv.includes("--check")) writeFileSync(join(folder, target), text);
    else if (readFileSync(join(folder, target), "utf8") !== text)
      throw new Error(`${id}: ${target} is stale; run pnpm kernels`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}

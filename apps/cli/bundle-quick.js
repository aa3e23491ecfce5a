// Loading ES modules and a parser of flags takes longer than all the rest of `ndx info`. So src/quick.ts is
// also built as one CommonJS file, with what it needs for FITS. HDF5 and volumes load from their own modules.
import { build } from "rolldown";

const LEFT_OUT = /^@x\/hdf5|\/(hdf5|volume)\.js$/;

await build({
  cwd: import.meta.dirname,
  input: "dist/quick.js",
  platform: "node",
  plugins: [
    {
      name: "quick",
      resolveId(id, importer, { kind }) {
        // @x/fits loads on demand only what reads data or writes, which these commands never do.
        if (kind === "dynamic-import" && /[\\/]fits[\\/]dist[\\/]/.test(importer)) return { id, external: true };
        if (!LEFT_OUT.test(id) || !/[\\/]cli[\\/]dist[\\/]/.test(importer)) return null;
        return { id: id.replace(/^\.\//, "../input/"), external: true };
      },
    },
  ],
  makeAbsoluteExternalsRelative: false,
  output: {
    // Beside dist/input, which it imports.
    dir: "dist/quick",
    cleanDir: true,
    format: "cjs",
    entryFileNames: "[name].cjs",
    codeSplitting: false,
    minify: true,
  },
});

// The name `-` stands for stdin as an input, and for stdout as an output. A file of that name is `./-`.
import { OptionError } from "ndvec/format";
import type { Source, Target } from "ndvec/io";

export function sourceOf(location: string): Source {
  if (location !== "-") return location;
  if (process.stdin.isTTY) throw new OptionError("- reads a file from stdin, which is a terminal; pipe one in");
  return { name: "stdin", stream: process.stdin };
}

/** Stdout, under a name with the ending that chooses its format. */
export function standardOutput(ending: string, { json }: { json?: boolean }): Target {
  if (json) throw new OptionError("--json and the output - would both go to stdout");
  if (process.stdout.isTTY) throw new OptionError("- writes a file to stdout, which is a terminal; redirect it");
  // A closed pipe ends the process at once, and then the status must tell that the file is not whole.
  process.stdout.prependListener("error", () => {
    process.exitCode = 1;
  });
  return { name: `stdout.${ending.replace(/^\./, "")}`, stream: process.stdout };
}

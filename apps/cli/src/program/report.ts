import { OptionError } from "ndvec/format";
import { explain } from "../terminal/explain.ts";
import { exitWhenFinished } from "../terminal/interrupt.ts";
import { complain, warn } from "../terminal/output.ts";

function onOutputError(error: NodeJS.ErrnoException): void {
  // A reader that has seen enough, such as `head`, is no failure.
  if (error.code !== "EPIPE") {
    complain(`cannot write the output: ${error.message}`);
    process.exitCode = 1;
  }
  void exitWhenFinished();
}

/** Runs a command, and tells of its warnings or its failure. */
export async function reporting(command: (onWarning: (message: string) => void) => Promise<void>): Promise<void> {
  process.stdout.on("error", onOutputError);
  // Warnings wait for the end: a failure is then one line, without the warnings that foretold it.
  const warnings = new Set<string>();
  try {
    await command((message) => warnings.add(message));
    for (const message of warnings) warn(message);
  } catch (error) {
    complain(explain(error));
    process.exitCode = error instanceof OptionError ? 2 : 1;
  }
}

import { CommanderError } from "commander";
import { OptionError } from "ndvec/format";
import { explain } from "../terminal/explain.ts";
import { exitWhenFinished } from "../terminal/interrupt.ts";
import { complain, warn } from "../terminal/output.ts";
import { defineProgram } from "./define.ts";

function onOutputError(error: NodeJS.ErrnoException): void {
  // A reader that has seen enough, such as `head`, is no failure.
  if (error.code !== "EPIPE") {
    complain(`cannot write the output: ${error.message}`);
    process.exitCode = 1;
  }
  void exitWhenFinished();
}

/** Runs the command that the process's arguments name, tells of its warnings or its failure, and sets the exit status. */
export async function runProgram(): Promise<void> {
  process.stdout.on("error", onOutputError);
  // Warnings wait for the end: a failure is then one line, without the warnings that foretold it.
  const warnings = new Set<string>();
  try {
    await defineProgram((message) => warnings.add(message)).parseAsync();
    for (const message of warnings) warn(message);
  } catch (error) {
    // Commander has printed its help or its error already.
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    else {
      complain(explain(error));
      process.exitCode = error instanceof OptionError ? 2 : 1;
    }
  }
}

import { CommanderError } from "commander";
import type { OpenFlags } from "../files/open.ts";
import { defineProgram } from "./define.ts";

/** Runs the command that the process's arguments name, and sets the exit status. */
export async function parseAndRun(onWarning: OpenFlags["onWarning"]): Promise<void> {
  try {
    await defineProgram(onWarning).parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  }
}

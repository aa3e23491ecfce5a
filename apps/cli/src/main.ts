import { reporting } from "./program/report.ts";

const [command, ...args] = process.argv.slice(2);

await reporting(async (onWarning) => {
  // A conversion without flags need not wait for their parser to load.
  const isPlain = command === "convert" && !args.some((arg) => arg.startsWith("-"));
  if (isPlain) process.exitCode = await (await import("./commands/convert.ts")).run(args, { onWarning });
  else await (await import("./program/parse.ts")).parseAndRun(onWarning);
});

// With nothing left to do, exiting at once spares taking the heaps apart.
process.once("beforeExit", () => process.exit());

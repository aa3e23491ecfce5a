import type { Progress } from "ndvec";
import { printable } from "./escape.ts";

const COLORS = { red: 31, yellow: 33, bold: 1 };

let isBarShown = false;

/** Colours a text if the stream is a terminal and NO_COLOR is not set. */
export function paint(text: string, color: keyof typeof COLORS, stream: NodeJS.WriteStream): string {
  const isWanted = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return isWanted ? `\x1b[${COLORS[color]}m${text}\x1b[0m` : text;
}

/** Writes to stderr, and ignores errors: a closed stderr must not stop the work. */
function writeMessage(text: string): void {
  if (process.stderr.listenerCount("error") === 0) process.stderr.on("error", () => {});
  process.stderr.write(text);
}

/** Shows a line on stderr that the next output replaces. */
function showBar(line: string): void {
  writeMessage(`\r${line}\x1b[K`);
  isBarShown = true;
}

export function clearBar(): void {
  if (isBarShown) writeMessage("\r\x1b[K");
  isBarShown = false;
}

/** Writes lines to stdout, and waits until they are taken. Text from a file must have been through `printable`. */
export function print(lines: readonly string[]): Promise<void> {
  clearBar();
  if (lines.length === 0) return Promise.resolve();
  // After a failed write the promise stays pending, and the stream's error event ends the process.
  return new Promise((resolve) => process.stdout.write(`${lines.join("\n")}\n`, (error) => error || resolve()));
}

function printMessage(label: string, message: string): void {
  clearBar();
  writeMessage(`ndx: ${label}${printable(message)}\n`);
}

export function note(message: string): void {
  printMessage("", message);
}

export function warn(message: string): void {
  printMessage(`${paint("warning", "yellow", process.stderr)}: `, message);
}

export function complain(message: string): void {
  printMessage(`${paint("error", "red", process.stderr)}: `, message);
}

/** Work that ends within this time gets no progress bar. */
const QUIET_MS = 400;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;

/** Returns an `onProgress` callback that draws a bar, if stderr is a terminal and the work takes long enough. */
export function progressBar(label: string): (progress: Progress) => void {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return () => {};
  const start = performance.now();
  let due = start + QUIET_MS;
  return ({ done, total }) => {
    const now = performance.now();
    if (done >= total) clearBar();
    if (done >= total || now < due) return;
    due = now + REDRAW_MS;
    const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "-");
    const left = done > 0 ? `, ${Math.ceil(((now - start) * (total - done)) / done / 1000)} s left` : "";
    const line = `[${bar}] ${Math.floor((100 * done) / total)}%${left}  ${printable(label)}`;
    showBar(line.slice(0, (process.stderr.columns || 80) - 1));
  };
}

/** Returns a function that lays out rows in columns. It remembers the widths, so that later batches line up too. */
export function aligner(isRightAligned: readonly boolean[] = []): (rows: readonly string[][]) => string[] {
  const widths: number[] = [];
  const pad = (cell: string, i: number): string =>
    isRightAligned[i] ? cell.padStart(widths[i]) : cell.padEnd(widths[i]);
  return (rows) => {
    const safe = rows.map((row) => row.map(printable));
    for (const row of safe) for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
    return safe.map((row) => row.map(pad).join("  ").trimEnd());
  };
}

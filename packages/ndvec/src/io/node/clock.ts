/** Milliseconds on a steady clock that all threads share. The first use of `performance` would load several modules. */
export function nowMs(): number {
  return process.uptime() * 1000;
}

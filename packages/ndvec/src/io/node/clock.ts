/** Milliseconds on a steady clock that all threads share. `performance.now` starts anew in each. */
export function nowMs(): number {
  return process.uptime() * 1000;
}

// Node cannot take or test a file lock, but Linux lists the locks of this machine in /proc/locks.
import fs from "node:fs";
import type { FileLock } from "./contract.ts";

/** A line reads `1: FLOCK  ADVISORY  WRITE 9040 fe:00:2146346 0 EOF`. One of a waiting process has `->` in it. */
const HELD_LOCK = /^\d+: (?:FLOCK|POSIX|OFDLCK) +\w+ +(READ|WRITE) (-?\d+) ([\da-f]+):([\da-f]+):(\d+) /gm;

/** The number of a device as `stat` gives it, from its major and minor numbers in hexadecimal. */
function deviceOf(majorText: string, minorText: string): bigint {
  const major = BigInt(`0x${majorText}`);
  const minor = BigInt(`0x${minorText}`);
  return (minor & 0xffn) | (major << 8n) | ((minor & ~0xffn) << 12n);
}

function statOf(path: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/**
 * On btrfs and overlayfs the list has another device number than `stat`, so the holder's open files are searched for
 * it.
 */
function hasOpen(pid: number, file: fs.BigIntStats): boolean {
  try {
    const open = fs.readdirSync(`/proc/${pid}/fd`).map((fd) => statOf(`/proc/${pid}/fd/${fd}`));
    return open.some((stats) => stats?.ino === file.ino && stats.dev === file.dev);
  } catch {
    return false;
  }
}

/** The strongest lock that another process holds on a file. Undefined too where the list cannot be read. */
export function lockOn(path: string): FileLock | undefined {
  const file = process.platform === "linux" ? statOf(path) : undefined;
  if (!file) return undefined;
  let list: string;
  try {
    list = fs.readFileSync("/proc/locks", "latin1");
  } catch {
    return undefined;
  }
  let found: FileLock | undefined;
  for (const [, access, holder, major, minor, inode] of list.matchAll(HELD_LOCK)) {
    const pid = Number(holder);
    if (BigInt(inode) !== file.ino || pid === process.pid) continue;
    if (deviceOf(major, minor) !== file.dev && !hasOpen(pid, file)) continue;
    if (access === "WRITE") return { kind: "writing", pid };
    found = { kind: "reading", pid };
  }
  return found;
}

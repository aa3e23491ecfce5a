// Node cannot take or test a file lock, but Linux lists the locks of this machine in /proc/locks.
import fs from "node:fs";
import type { FileLock } from "./contract.ts";

/** Matches a line such as `1: FLOCK ADVISORY WRITE 9040 fe:00:2146346 0 EOF`, but not that of a waiting process. */
const HELD_LOCK = /^\d+: (?:FLOCK|POSIX|OFDLCK) +\w+ +(READ|WRITE) (-?\d+) ([\da-f]+):([\da-f]+):(\d+) /gm;

/** Returns a device number as `stat` gives it, from its major and minor numbers in hexadecimal. */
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
 * Whether a process has a file open. On btrfs and overlayfs, /proc/locks has another device number than `stat` does, so
 * this is how a lock is matched to the file.
 */
function hasOpen(pid: number, file: fs.BigIntStats): boolean {
  try {
    const open = fs.readdirSync(`/proc/${pid}/fd`).map((fd) => statOf(`/proc/${pid}/fd/${fd}`));
    return open.some((stats) => stats?.ino === file.ino && stats.dev === file.dev);
  } catch {
    return false;
  }
}

/**
 * Returns the strongest lock that another process holds on a file, or `undefined` if there is none or no way to tell.
 */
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

// A new file that replaces an old one gets the old one's owner, mode, ACL and extended attributes.
import childProcess from "node:child_process";
import fs from "node:fs";
import { denoAllows, isDenied } from "./permissions.ts";

const SET_USER_ID = 0o4000;
const SET_GROUP_ID = 0o2000;
/** The second is where NixOS has it. The PATH is not searched, since `npm run` puts a project's own programs first. */
const CP_PATHS = ["/bin/cp", "/run/current-system/sw/bin/cp"];

/** The file that is being written, which until then only its owner can open. */
interface NewFile {
  fd: number;
  temporary: string;
}

/** Node's permission model allows some calls only with a path, and not with a descriptor. */
function tryBoth(byDescriptor: () => void, byPath: () => void): void {
  try {
    byDescriptor();
  } catch (error) {
    try {
      if (isDenied(error)) byPath();
    } catch {}
  }
}

function changeOwner({ fd, temporary }: NewFile, uid: number, gid: number): void {
  tryBoth(
    () => fs.fchownSync(fd, uid, gid),
    () => fs.lchownSync(temporary, uid, gid),
  );
}

/**
 * Node has no calls for ACLs and extended attributes, so GNU cp copies them. False where it cannot be run, or fails.
 */
function copyAttributes(oldPath: string, fd: number, which: string): boolean {
  if (!denoAllows({ name: "run" })) return false;
  try {
    // The descriptor is handed over, since in a shared folder someone could put a link under the temporary name.
    const words = ["--attributes-only", `--preserve=${which}`, "--", oldPath, "/proc/self/fd/1"];
    return CP_PATHS.some(
      (cp) => childProcess.spawnSync(cp, words, { stdio: ["ignore", fd, "ignore"], env: {} }).status === 0,
    );
  } catch {
    return false;
  }
}

/**
 * Gives a new file the access rules of the old one, as far as this user and this system allow, and never wider ones.
 * Returns a sentence if someone has lost access by it.
 */
export function inheritAccess(file: NewFile, oldPath: string, old: fs.Stats): string | undefined {
  changeOwner(file, -1, old.gid);
  changeOwner(file, old.uid, -1);
  const { uid, gid } = fs.fstatSync(file.fd);
  const isLinux = process.platform === "linux";
  const hasAll = isLinux && copyAttributes(oldPath, file.fd, "mode,xattr");
  const hasAcl = hasAll || (isLinux && copyAttributes(oldPath, file.fd, "mode"));

  let mode = old.mode & 0o7777;
  if (uid !== old.uid) mode &= ~SET_USER_ID;
  // With an ACL, the group's bits are the mask of all its entries, and may be more than the group had.
  const reason = gid !== old.gid ? "its group could not be kept" : isLinux && !hasAcl && "its ACL could not be read";
  if (reason) {
    const common = (mode >> 3) & mode & 0o7;
    mode = (mode & ~(SET_GROUP_ID | 0o77)) | (common << 3) | common;
  }
  tryBoth(
    () => fs.fchmodSync(file.fd, mode),
    () => fs.chmodSync(file.temporary, mode),
  );
  const before = (old.mode & 0o777).toString(8);
  const after = (mode & 0o777).toString(8);
  if (before !== after) return `${reason}, so its mode is ${after} in place of ${before}`;
  return hasAcl && !hasAll ? "some of its extended attributes could not be kept" : undefined;
}

import { NdError, type NdErrorCode } from "../../error.ts";
import { isDenied, missingPermission } from "./permissions.ts";

const CAUSES: Record<string, [NdErrorCode, string] | undefined> = {
  ENOENT: ["not-found", "no such file or folder"],
  ENOTDIR: ["not-found", "a part of the path is not a folder"],
  EEXIST: ["exists", "the file exists"],
  EISDIR: ["invalid-argument", "it is a folder, not a file"],
  ERR_INVALID_ARG_VALUE: ["invalid-argument", "it is not a valid path"],
  ENAMETOOLONG: ["invalid-argument", "the name is too long"],
  EROFS: ["read-only", "the file system is read-only"],
  EACCES: ["io", "permission denied"],
  EPERM: ["io", "the operation is not permitted"],
  ENOSPC: ["io", "the disk is full"],
  EDQUOT: ["io", "the disk quota is used up"],
  EFBIG: ["io", "the file would be too large"],
  EBADF: ["io", "the file is not open for this use"],
  EMFILE: ["io", "too many files are open"],
  ELOOP: ["io", "its symbolic links form a loop"],
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A failure of the file system as an NdError that names the user's file, not our temporary one. */
export function fsError(cause: unknown, name: string): NdError {
  if (cause instanceof NdError) return cause;
  if (isDenied(cause)) return new NdError("io", `${name}: ${missingPermission(cause)}`, { cause });
  const [code, text] = CAUSES[errorCode(cause) ?? ""] ?? ["io", cause instanceof Error ? cause.message : String(cause)];
  return new NdError(code, `${name}: ${text}`, { cause });
}

export function attempt<T>(name: string, call: () => T): T {
  try {
    return call();
  } catch (cause) {
    throw fsError(cause, name);
  }
}

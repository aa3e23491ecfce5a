import { malformed } from "../structures/image.ts";
import type { Session } from "./engine.ts";

export type Link =
  | { kind: "hard"; address: number }
  | { kind: "soft-link"; target: string }
  | { kind: "external-link"; file: string; target: string };

const NO_LINK = -1;

/** The header address of the object at a path, through soft links but never into another file. */
export function addressOf({ h5, id, forgive }: Session, path: string): number | undefined {
  const reference = h5.create_object_reference(id, path);
  return forgive() ? undefined : reference.reduceRight((sum, byte) => sum * 256 + byte, 0);
}

/** The link at a path whose parent is a group. It is not followed. */
export function linkAt(session: Session, path: string): Link | undefined {
  const { h5, id, forgive, check } = session;
  // This one follows the link, and fails on a loop, but it alone is silent about a name that is not there.
  const type = h5.get_type(id, path);
  if (!forgive() && type === NO_LINK) return undefined;
  const target = h5.get_symbolic_link(id, path);
  check();
  if (target !== null) return { kind: "soft-link", target };
  const { filename, obj_path } = h5.get_external_link(id, path);
  if (filename !== undefined) return { kind: "external-link", file: filename, target: obj_path ?? "/" };
  const address = addressOf(session, path);
  if (address === undefined) throw malformed("a link leads to no readable object");
  return { kind: "hard", address };
}

/** Makes an empty group, and gives the address of its header. */
export function createGroup(session: Session, path: string, tracksOrder: boolean): number {
  session.check(session.h5.create_group(session.id, path, tracksOrder));
  const address = addressOf(session, path);
  if (address === undefined) throw malformed("a new link cannot be found in its group");
  return address;
}

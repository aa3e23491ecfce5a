import { malformed } from "../structures/image.ts";
import type { Session } from "./engine.ts";

/** The header address of the object at a path, through soft links but never into another file. */
export function addressOf({ h5, id, takeFailure }: Session, path: string): number | undefined {
  const reference = h5.create_object_reference(id, path);
  return takeFailure() ? undefined : reference.reduceRight((sum, byte) => sum * 256 + byte, 0);
}

/** Makes an empty group, and gives the address of its header. */
export function createGroup(session: Session, path: string, tracksOrder: boolean): number {
  session.check(session.h5.create_group(session.id, path, tracksOrder));
  const address = addressOf(session, path);
  if (address === undefined) throw malformed("a new link cannot be found in its group");
  return address;
}

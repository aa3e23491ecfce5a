import { malformed } from "../structures/image.ts";
import type { Session } from "./engine.ts";

/** Returns the header address of the object at a path, following soft links but never external ones. */
export function addressOf({ h5, id, takeFailure }: Session, path: string): number | undefined {
  const reference = h5.create_object_reference(id, path);
  return takeFailure() ? undefined : reference.reduceRight((sum, byte) => sum * 256 + byte, 0);
}

/** Creates an empty group, and returns the address of its header. */
export function createGroup(session: Session, path: string, tracksOrder: boolean): number {
  session.check(session.h5.create_group(session.id, path, tracksOrder));
  const address = addressOf(session, path);
  if (address === undefined) throw malformed("a new link cannot be found in its group");
  return address;
}

// Changes to the links of a file. h5wasm adds them; taking them out, and the header of a dataset, are ours.
import { NdError } from "ndvec";
import { EditableStore } from "../file-bytes/editable-store.ts";
import { createGroup, type Link } from "../h5wasm/links.ts";
import { dropReference, type NewMessage, rewriteHeader } from "../structures/header-edit.ts";
import { readHeader } from "../structures/object-header.ts";
import { handleMessages, unlink } from "../structures/unlink.ts";
import { childPath, type Place, splitPath } from "./place.ts";
import type { Tree } from "./tree.ts";

/** A link that was taken out of its group. */
export interface Removed {
  link: Link;
  /** The object, if this was its last hard link. */
  orphan?: Place;
}

/** The store of an object that is to be changed. */
export function editable({ store }: Pick<Place, "store">): EditableStore {
  if (store instanceof EditableStore) return store;
  throw new NdError("read-only", `it lies in ${store.file.name}, which is open for reading only`);
}

function addGroup(parent: Place, name: string): Place {
  const path = childPath(parent.path, name);
  return { store: parent.store, path, address: editable(parent).edit((session) => createGroup(session, path)) };
}

/** The group at a path, which is made with its missing parents. */
export function makeGroup(tree: Tree, path: string): Place {
  if (path !== "/" && !tree.knows(path)) {
    const [parentPath, name] = splitPath(path);
    const parent = makeGroup(tree, parentPath);
    if (!tree.link(parent, name)) tree.add(path, addGroup(parent, name), "group");
  }
  const place = tree.locate(path);
  const { kind } = tree.node(place);
  if (kind !== "group") throw new NdError("exists", `${path} is a ${kind}, not a group`);
  return place;
}

export function removeLink(tree: Tree, parent: Place, name: string, link: Link): Removed {
  const store = editable(parent);
  if (link.kind === "hard") readHeader(store, link.address);
  unlink(store, parent.address, name);
  const isLast = link.kind === "hard" && dropReference(store, readHeader(store, link.address)) <= 1;
  tree.forgetPaths();
  return { link, orphan: isLast ? { store, path: childPath(parent.path, name), address: link.address } : undefined };
}

export function removePath(tree: Tree, path: string): Removed {
  const [parentPath, name] = splitPath(path);
  if (name === "") throw new NdError("invalid-argument", "the root group cannot be removed");
  const parent = tree.locate(parentPath);
  const link = tree.link(parent, name);
  if (!link) throw new NdError("not-found", "no such object");
  return removeLink(tree, parent, name, link);
}

/** Has h5wasm link a new group, and gives its header other messages. */
export function addObject(parent: Place, name: string, messages: NewMessage[]): Place {
  const place = addGroup(parent, name);
  rewriteHeader(editable(parent), place.address, messages);
  return place;
}

/** Puts back a link that was removed. */
export function restoreLink(parent: Place, name: string, { link, orphan }: Removed): void {
  const [store, path] = [editable(parent), childPath(parent.path, name)];
  if (link.kind === "soft-link") store.edit(({ h5, id }) => h5.create_soft_link(id, link.target, path));
  else if (link.kind === "external-link")
    store.edit(({ h5, id }) => h5.create_external_link(id, link.file, link.target, path));
  else {
    const handleName = `.restore-${Math.random().toString(36).slice(2)}`;
    const handle = addObject(parent, handleName, handleMessages(link.address));
    store.edit(({ h5, id }) => h5.create_hard_link(id, childPath(handle.path, "x"), path));
    unlink(store, parent.address, handleName);
    // An orphan still counted the link that it had lost.
    if (orphan) dropReference(store, readHeader(store, link.address));
  }
}

// Changes the links of a file. h5wasm adds them, while our own code removes them and writes the headers of datasets.
import { NdError } from "ndvec";
import { EditableStore } from "../file-bytes/editable-store.ts";
import { addressOf, createGroup } from "../h5wasm/links.ts";
import { addAtOrder, linkOrderFlags } from "../structures/creation-order.ts";
import { dropReference, type NewMessage, rewriteHeader } from "../structures/header-edit.ts";
import { findLink, type Link, type StoredLink } from "../structures/links.ts";
import { groupMessages } from "../structures/members-encode.ts";
import { readHeader } from "../structures/object-header.ts";
import { encodeText } from "../structures/text.ts";
import { unlink } from "../structures/unlink.ts";
import { lookUp } from "./names.ts";
import { childPath, type Place, splitPath } from "./place.ts";
import type { Tree } from "./tree.ts";

/** A link that was taken out of its group. Its object's reference count still includes it. */
export interface TakenLink {
  link: Link;
  /** The link's number in the group's creation order, if the group tracks that. */
  order?: number;
}

/** Returns the store of an object that is to be changed, or throws if its file is read-only. */
export function editable({ store }: Pick<Place, "store">): EditableStore {
  if (store instanceof EditableStore) return store;
  throw new NdError("read-only", `it lies in ${store.file.name}, which is open for reading only`);
}

/**
 * Calls `use` with a path for each of some objects of one file, since h5wasm addresses objects by path. If one of them
 * is no longer at its path, all are linked into a temporary group for the duration of the call.
 */
export function withPaths<T>(places: Place[], use: (paths: string[]) => T): T {
  const store = editable(places[0]);
  const isNamed = ({ path, address }: Place): boolean => store.ask((it) => addressOf(it, path)) === address;
  if (places.every(isNamed)) return use(places.map(({ path }) => path));
  const name = `.handle-${Math.random().toString(36).slice(2)}`;
  store.atomically(() => {
    const handle = store.edit((session) => createGroup(session, `/${name}`, false));
    const links = places.map(({ address }, i) => ({ nameBytes: encodeText(`${i}`), isUtf8: false, address }));
    rewriteHeader(store, handle, groupMessages(store, links));
  });
  try {
    return use(places.map((_, i) => `/${name}/${i}`));
  } finally {
    store.atomically(() => unlink(store, store.superblock.root, encodeText(name)));
  }
}

/**
 * Creates a group that tracks creation order if its parent does. netCDF edits a file only if all of its groups do so.
 */
function addGroup(tree: Tree, parent: Place, name: string, order?: number): Place {
  const store = editable(parent);
  const node = tree.node(parent);
  const isOrdered = node.isOrdered ?? linkOrderFlags(tree.header(parent)) !== 0;
  node.isOrdered = isOrdered;
  const address = withPaths([parent], ([group]) =>
    addAtOrder(store, parent.address, order, () =>
      store.edit((session) => createGroup(session, childPath(group, name), isOrdered)),
    ),
  );
  return { store, path: childPath(parent.path, name), address };
}

/** Returns the group at a path, creating it and its parents if they are missing. */
export function makeGroup(tree: Tree, path: string): Place {
  if (path !== "/" && !tree.knows(path)) {
    const [parentPath, name] = splitPath(path);
    const parent = makeGroup(tree, parentPath);
    if (!tree.link(parent, name)) tree.add(path, addGroup(tree, parent, name), "group");
  }
  const place = tree.locate(path);
  const { kind } = tree.node(place);
  if (kind !== "group") throw new NdError("exists", `${path} is a ${kind}, not a group`);
  return place;
}

/** Creates an object of any kind, by having h5wasm link a new group and then replacing the messages in its header. */
export function addObject(tree: Tree, parent: Place, name: string, messages: NewMessage[], order?: number): Place {
  const place = addGroup(tree, parent, name, order);
  rewriteHeader(editable(parent), place.address, messages);
  return place;
}

/** Takes a link out of its group. {@link restoreLink} can put it back. */
export function takeLink(tree: Tree, parent: Place, name: string, link: Link): TakenLink {
  const find = (bytes: Uint8Array): StoredLink | undefined => findLink(parent.store, tree.header(parent), bytes);
  const nameBytes = lookUp(name, find, () => tree.links(parent))?.nameBytes ?? encodeText(name);
  const order = unlink(editable(parent), parent.address, nameBytes);
  tree.forgetPaths();
  return { link, order };
}

/** Puts back a link, at its old place in the creation order. */
export function restoreLink(tree: Tree, parent: Place, name: string, { link, order }: TakenLink): void {
  const store = editable(parent);
  const target = link.kind === "hard" ? [{ store, path: childPath(parent.path, name), address: link.address }] : [];
  withPaths([parent, ...target], ([group, object]) =>
    addAtOrder(store, parent.address, order, () =>
      store.edit(({ h5, id, check }) => {
        const path = childPath(group, name);
        if (link.kind === "hard") check(h5.create_hard_link(id, object, path));
        else if (link.kind === "soft-link") check(h5.create_soft_link(id, link.target, path));
        else check(h5.create_external_link(id, link.file, link.target, path));
      }),
    ),
  );
  // h5wasm has counted the link a second time.
  if (link.kind === "hard") dropReference(store, readHeader(store, link.address));
  tree.forgetPaths();
}

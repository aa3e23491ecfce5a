// Scratch files in the origin's private file system.

const PREFIX = ".ndvec-scratch-";

/**
 * A folder is in use for as long as the Web Lock of its name is held. So those of closed tabs can be told, and removed.
 */
async function removeAbandoned(root: FileSystemDirectoryHandle): Promise<void> {
  for await (const name of root.keys()) {
    if (!name.startsWith(PREFIX)) continue;
    const remove = (lock: Lock | null): unknown => lock && root.removeEntry(name, { recursive: true }).catch(() => {});
    await navigator.locks.request(name, { ifAvailable: true }, remove);
  }
}

/** A file that was written once. */
export interface SpillFile {
  blob: Blob;
  remove(): void;
}

export interface SpillFolder {
  add(pieces: Uint8Array<ArrayBuffer>[]): Promise<SpillFile>;
  remove(): Promise<void>;
}

/** Throws where there is no such file system, as on a page that did not come by https. */
export async function createSpillFolder(): Promise<SpillFolder> {
  const root = await navigator.storage.getDirectory();
  await removeAbandoned(root);
  const name = PREFIX + crypto.randomUUID();
  const unlock = await new Promise<() => void>((locked, failed) => {
    navigator.locks.request(name, () => new Promise<void>(locked)).catch(failed);
  });
  const folder = await root.getDirectoryHandle(name, { create: true });
  let count = 0;
  return {
    async add(pieces) {
      const handle = await folder.getFileHandle(String(count++), { create: true });
      const stream = await handle.createWritable();
      try {
        for (const piece of pieces) await stream.write(piece);
        await stream.close();
      } catch (error) {
        await stream.abort().catch(() => {});
        throw error;
      }
      return { blob: await handle.getFile(), remove: () => void folder.removeEntry(handle.name).catch(() => {}) };
    },
    async remove() {
      await root.removeEntry(name, { recursive: true }).catch(() => {});
      unlock();
    },
  };
}

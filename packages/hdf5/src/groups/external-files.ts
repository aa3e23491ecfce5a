import { NdError } from "ndvec";
import { withPlace } from "ndvec/io";
import { host } from "#host";
import type { SyncSource } from "../file-bytes/source.ts";
import { Store } from "../file-bytes/store.ts";
import { unsupported } from "../structures/image.ts";

/**
 * Opens the files that an HDF5 file refers to through links, external storage and virtual datasets. They close with it.
 */
export class ExternalFiles {
  readonly #origin: Store;
  readonly #allowOutsideFolder: boolean;
  readonly #sources = new Map<string, SyncSource>();
  readonly #stores = new Map<SyncSource, Store>();

  constructor(origin: Store, allowOutsideFolder: boolean) {
    this.#origin = origin;
    this.#allowOutsideFolder = allowOutsideFolder;
  }

  source(name: string, from: Store): SyncSource {
    const origin = this.#origin.file.path;
    const fromPath = from.file.path;
    if (!origin || !fromPath) throw unsupported(`reaching "${name}" from a file that is not plainly on a local disk`);
    if (name === "") throw new NdError("not-found", "it names a file without a name");
    const path = host.findNamed(name, fromPath, { origin, allowOutsideFolder: this.#allowOutsideFolder });
    if (path === origin) return this.#origin.file;
    const source = this.#sources.get(path) ?? host.openFile(path);
    this.#sources.set(path, source);
    return source;
  }

  store(name: string, from: Store): Store {
    const source = this.source(name, from);
    if (source === this.#origin.file) return this.#origin;
    try {
      const store = this.#stores.get(source) ?? new Store(source, from.limits);
      this.#stores.set(source, store);
      return store;
    } catch (error) {
      throw withPlace(error, source.name);
    }
  }

  async close(): Promise<void> {
    for (const file of [...this.#stores.values(), ...this.#sources.values()]) await file.close();
  }
}

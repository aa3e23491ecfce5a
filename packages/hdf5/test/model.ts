// Random sequences of writes, failures, aborts, flushes and closes, beside a plain model of what the manual promises.
import fs from "node:fs";
import { vec } from "ndvec";
import { expect, vi } from "vitest";
import { Hdf5File } from "../src/index.ts";

const NAMES = ["a", "b", "c", "g/d", "g/e"];
const COLUMNS = 3;

/** A state maps each name to `{ values, isText, canGrow, note }`, where the values are rows of three in one list. */
const blank = ({ isText }) => (isText ? "none" : -1);
const vecOf = ({ isText }, values) =>
  vec(values, isText ? "string" : "int32").reshape([values.length / COLUMNS, COLUMNS]);
const optionsOf = (below, dataset) =>
  dataset.canGrow
    ? { maxShape: [Infinity, COLUMNS], chunks: [1 + below(4), 2], compression: below(2) }
    : [{}, { chunks: 2, compression: 1 }][below(2)];

/** One opening of a file. `current` is what its calls see, and `promised` what the disk must hold. */
class Opening {
  writers = [];
  /** The names whose last write failed. */
  failed = new Set();

  constructor(file, below, promised, mode) {
    Object.assign(this, { file, below, promised, replaces: mode === "new" });
    this.settled = mode === "new" ? {} : structuredClone(promised);
  }

  /** The newest open writer of a name has it. */
  get current() {
    return { ...this.settled, ...Object.fromEntries(this.writers.map(({ name, dataset }) => [name, dataset])) };
  }

  pick = (list) => list[this.below(list.length)];
  values = ({ isText }, rows) =>
    Array.from({ length: rows * COLUMNS }, () => (isText ? `t${this.below(1000)}` : this.below(1000)));

  newDataset() {
    const dataset = { isText: this.below(3) === 0, canGrow: this.below(2) === 0, note: null };
    return { ...dataset, values: this.values(dataset, 1 + this.below(9)) };
  }

  /** Runs a step on a dataset that no writer is about to replace, if there is one. */
  async onSettled(step, filter = () => true) {
    const free = Object.keys(this.settled).filter((name) => this.writers.every((writer) => writer.name !== name));
    const name = this.pick(free.filter((name) => filter(this.settled[name])));
    if (name) await step(name, this.settled[name]);
  }

  /** A write or a removal of a name leaves its earlier writers with nothing to store. */
  async overtake(name, before = this.writers.length) {
    const overtaken = this.writers.slice(0, before).filter((writer) => writer.name === name);
    this.writers = this.writers.filter((writer) => !overtaken.includes(writer));
    for (const { writer } of overtaken) await writer.abort();
  }

  steps = {
    write: async () => {
      const [name, dataset] = [this.pick(NAMES), this.newDataset()];
      await this.file.write(name, vecOf(dataset, dataset.values), optionsOf(this.below, dataset));
      await this.overtake(name);
      this.settled[name] = dataset;
      this.failed.delete(name);
    },
    refusedWrite: async () => {
      const name = this.pick(NAMES);
      const call = this.below(2) ? [vec([1]), { compression: 99 }] : [vec(["fine", "a\0b"])];
      await expect(this.file.write(name, ...call)).rejects.toThrow();
      this.failed.add(name);
    },
    openWriter: async () => {
      const [name, dataset] = [this.pick(NAMES), this.newDataset()];
      const { shape, dtype } = vecOf(dataset, dataset.values);
      const init = dataset.isText || this.below(2) ? blank(dataset) : 0;
      const writer = await this.file.writer(name, shape, dtype, { ...optionsOf(this.below, dataset), init });
      this.writers.push({ name, writer, dataset: { ...dataset, fill: init, values: dataset.values.fill(init) } });
    },
    feedWriter: async () => {
      const open = this.pick(this.writers);
      if (open) await this.block(open.dataset, (offset, block) => open.writer.write(offset, block));
    },
    closeWriter: async () => {
      const open = this.pick(this.writers);
      if (!open) return;
      await open.writer.close();
      await this.overtake(open.name, this.writers.indexOf(open) + 1);
      this.settled[open.name] = open.dataset;
      this.failed.delete(open.name);
    },
    abortWriter: async () => {
      const open = this.pick(this.writers);
      if (!open) return;
      await open.writer.abort();
      this.writers.splice(this.writers.indexOf(open), 1);
      this.failed.add(open.name);
    },
    writeBlock: () =>
      this.onSettled((name, dataset) => this.block(dataset, (at, block) => this.file.writeBlock(name, at, block))),
    refusedAppend: () =>
      this.onSettled(async (name, { isText }) => {
        await expect(this.file.append(name, vec(isText ? ["a", "b", "\0"] : [1, 2]))).rejects.toThrow();
        this.failed.add(name);
      }),
    append: () =>
      this.onSettled(
        async (name, dataset) => {
          const values = this.values(dataset, 1 + this.below(5));
          await this.file.append(name, vecOf(dataset, values));
          dataset.values.push(...values);
        },
        ({ canGrow }) => canGrow,
      ),
    resize: () =>
      this.onSettled(
        async (name, dataset) => {
          const rows = 1 + this.below(12);
          await this.file.resize(name, [rows, COLUMNS]);
          const fill = dataset.fill ?? (dataset.isText ? "" : 0);
          dataset.values = Array.from({ length: rows * COLUMNS }, (_, i) => dataset.values[i] ?? fill);
        },
        ({ canGrow }) => canGrow,
      ),
    setAttribute: () =>
      this.onSettled((name, dataset) => {
        const note = `n${this.below(1000)}`;
        this.file.setAttribute(name, "note", note);
        dataset.note = note;
      }),
    remove: async () => {
      const name = this.pick(Object.keys(this.current));
      if (!name) return;
      await this.file.remove(name);
      await this.overtake(name);
      delete this.settled[name];
    },
    read: async () => {
      for (const [name, { values }] of Object.entries(this.current)) {
        expect([...(await this.file.read(name))], name).toEqual(values);
      }
    },
    flush: async () => {
      if (this.replaces && this.failed.size > 0)
        return expect(this.file.flushToDisk()).rejects.toThrow(/old file is kept/);
      await this.file.flushToDisk();
      if (this.replaces && this.writers.length > 0) return;
      this.promised = structuredClone({ ...this.current, ...this.settled });
      this.replaces = false;
    },
  };

  async block(dataset, write) {
    const rows = dataset.values.length / COLUMNS;
    const first = this.below(rows);
    const values = this.values(dataset, 1 + this.below(rows - first));
    await write([first, 0], vecOf(dataset, values));
    dataset.values.splice(first * COLUMNS, values.length, ...values);
  }

  /** The disk fills up during a write. */
  async fillDisk() {
    const spy = vi.spyOn(fs, "writeSync").mockImplementation(() => {
      throw Object.assign(new Error("no space"), { code: "ENOSPC" });
    });
    await expect(this.file.write(this.pick(NAMES), vec([1, 2, 3]))).rejects.toThrow(/disk is full/);
    spy.mockRestore();
    await expect(this.file.close({ force: true })).rejects.toThrow(/changes since the last flush are dropped/);
  }

  async close(force) {
    const isKept = this.replaces && !force && this.failed.size + this.writers.length > 0;
    const closing = this.file.close({ force });
    if (isKept) return expect(closing).rejects.toThrow(/old file is kept/);
    if (this.writers.length > 0) await expect(closing).rejects.toThrow(/writer was not closed/);
    else await closing;
    this.promised = this.settled;
  }
}

/**
 * Opens the file at `path`, which holds `state`, and works on it at random. `check` gets the state that the disk must
 * hold, whenever that is looked at. Gives the state at the end.
 */
export async function randomOpening(path, state, random, check) {
  const below = (count) => Math.floor(random() * count);
  const mode = below(4) === 0 ? "new" : "open";
  const opening = new Opening(await Hdf5File.open(path, { mode, cacheBytes: below(2) * 1e6 }), below, state, mode);
  try {
    const steps = Object.values(opening.steps);
    for (let left = below(40); left > 0; left--) {
      await opening.pick(steps)();
      if (below(8) === 0) await check(opening.promised);
    }
    const ending = below(8);
    if (ending === 0) await opening.fillDisk();
    else if (ending > 2) await opening.close(ending === 3);
  } finally {
    await opening.file.abort();
  }
  await check(opening.promised);
  return opening.promised;
}

/** What a reader must find for a state. */
export const contentOf = (state) =>
  Object.fromEntries(Object.entries(state).map(([name, { values, note }]) => [name, { values, note }]));

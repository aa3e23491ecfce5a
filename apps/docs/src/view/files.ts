// Turns what was chosen or dropped into a source. Each file of a folder is named by its path in that folder.
import type { Source } from "../protocol.ts";

/** Takes away the folder that all the paths start in, and names the source for it. */
function sourceOf(files: [path: string, file: File][]): Source | undefined {
  if (files.length === 0) return undefined;
  const [name] = files.map(([path]) => path.split("/")[0]).sort();
  const start = files.every(([path]) => path.startsWith(`${name}/`)) ? name.length + 1 : 0;
  const named = files.map(([path, file]) => (path === file.name ? file : new File([file], path.slice(start))));
  return { kind: "files", name, files: named };
}

export function chosenSource(files: Iterable<File>): Source | undefined {
  return sourceOf(Array.from(files, (file) => [file.webkitRelativePath || file.name, file]));
}

async function filesIn(entry: FileSystemEntry): Promise<[string, File][]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const members: FileSystemEntry[] = [];
  // A reader gives a long folder in parts, and then an empty one.
  for (let known = -1; known < members.length; ) {
    known = members.length;
    members.push(...(await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))));
  }
  return (await Promise.all(members.map(filesIn))).flat();
}

export async function droppedSource({ items, files }: DataTransfer): Promise<Source | undefined> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  if (!entries.some(({ isDirectory }) => isDirectory)) return chosenSource(files);
  return sourceOf((await Promise.all(entries.map(filesIn))).flat());
}

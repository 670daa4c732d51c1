import { createReadStream, type Dirent, existsSync, readFileSync, statSync } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { getSystemErrorMap } from 'node:util';
import type { CountingServices } from '../api/services.js';
import { badInput, messageOf, WordwireError } from '../base/errors.js';
import { isSideFile } from '../base/side-files.js';
import { MAX_LISTED_PAGES } from '../sites/bounds.js';
import { isBinaryDocument } from '../text/formats/document-kind.js';
import { typeOfName } from '../text/formats/media-type.js';
import { remark } from './output.js';

/** Its message names the file. */
export class UnreadableFile extends WordwireError {
  constructor(path: string, cause: unknown) {
    const [, why = messageOf(cause)] = getSystemErrorMap().get((cause as NodeJS.ErrnoException).errno ?? 0) ?? [];
    super('BAD_USER_INPUT', `Cannot read ${path}: ${why}.`);
  }
}

const SMALL_FILE_BYTES = 256 * 1024;
const DOCUMENT_NAME =
  /\.(?:doc|ppt|xls|od[ps]|rtf|xlf|xliff|tmx|pot?|srt|vtt|tsv|idml|sdlppx|sdlxliff|mqxliff|ya?ml|resx|arb|ftl|strings|xcstrings)$/i;

/** `example.com/a.html` is an address, and `a.html` a file even if it is missing. */
export function isLocal(target: string): boolean {
  if (/^https?:/i.test(target)) return false;
  const [first = ''] = target.split('/');
  return (
    target === '-' ||
    existsSync(target) ||
    /^(?:file:|[./~]|[a-z]:\\)/i.test(target) ||
    typeOfName(first) !== undefined ||
    DOCUMENT_NAME.test(first)
  );
}

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** Whether a file is read sooner than a worker starts. A packed document may hold far more than its size says. */
export function isSmallText(path: string): boolean {
  try {
    const found = statSync(path);
    return (
      path !== '-' &&
      found.isFile() &&
      found.size <= SMALL_FILE_BYTES &&
      !isBinaryDocument(readFileSync(path), typeOfName(path))
    );
  } catch {
    return false;
  }
}

async function* chunksOf(target: string): AsyncGenerator<Buffer> {
  try {
    yield* target === '-'
      ? process.stdin
      : createReadStream(target.startsWith('file:') ? fileURLToPath(target) : target);
  } catch (error) {
    throw new UnreadableFile(target, error);
  }
}

/** Lets a file, or standard input, stand wherever a page can. */
export const addressOfFile = (path: string, { uploadTier }: CountingServices): string =>
  uploadTier.hold(path, { open: () => chunksOf(path) });

export const addressOfTarget = (target: string, services: CountingServices): string =>
  isLocal(target) ? addressOfFile(target, services) : target;

/** A link is passed over in silence if it leads to something in the folder, which is counted in its own place. */
async function isCountable(entry: Dirent, path: string, root: string): Promise<boolean> {
  if (!entry.isSymbolicLink()) return entry.isFile();
  const way = relative(await realpath(root), await realpath(path).catch(() => '/'));
  if (way.startsWith('..') || isAbsolute(way)) remark(`warning: ${path} leads out of the folder, and was not followed`);
  return false;
}

async function* filesUnder(folder: string, root: string): AsyncGenerator<string> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => undefined);
  // It then fails as a file would.
  if (!entries) return yield folder;
  for (const entry of entries.filter(({ name }) => !isSideFile(name))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) yield* filesUnder(path, root);
    else if (await isCountable(entry, path, root)) yield path;
  }
}

/** The files that are named, and those in the folders that are, each once. */
export async function filesIn(paths: readonly string[]): Promise<string[]> {
  const byPlace = new Map<string, string>();
  for (const path of paths) {
    const isDirectory = (await stat(path).catch(() => undefined))?.isDirectory();
    for await (const file of isDirectory ? filesUnder(path, path) : [path]) {
      if (byPlace.set(await realpath(file).catch(() => file), file).size > MAX_LISTED_PAGES)
        throw new WordwireError('TOO_LARGE', `At most ${MAX_LISTED_PAGES} files can be counted together.`);
    }
  }
  if (byPlace.size === 0) throw badInput(`There are no files in ${paths.join(', ')}.`);
  return [...byPlace.values()].sort();
}

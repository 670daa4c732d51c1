import { walkXml } from '../office/xml/walk.js';
import type { ZipArchive } from '../office/zip/archive.js';
import { XliffVisitor } from './read-xliff.js';
import type { UnitFile } from './write-units.js';

const PROJECT = /\.sdlproj$|^document\.mqxliff$/i;
const BILINGUAL = /\.(?:sdl|mq)xliff$/i;
const HEAD_BYTES = 64 * 1024;

const folderOf = (path: string): string => /^[^/\\]*(?=[/\\])/.exec(path)?.[0] ?? '';

/** The original document is embedded in the header, which comes after the languages. */
function hasTarget(archive: ZipArchive, path: string): boolean {
  let head = '';
  archive.preview(path, (chunk) => {
    if (head.length < HEAD_BYTES) head += Buffer.from(chunk).toString('latin1').replaceAll('\0', '');
  });
  return /<file\b[^>]*\starget-language=/.test(head);
}

/**
 * A package of Trados or memoQ, if it is one. Trados has each file in a folder for the source language and in one for
 * each target language. Those of the first target language are read.
 */
export function packageIn(archive: ZipArchive): UnitFile | undefined {
  const paths = archive.paths.filter((path) => BILINGUAL.test(path)).sort();
  if (paths.length === 0 || !archive.paths.some((path) => PROJECT.test(path))) return undefined;
  const folders = [...new Set(paths.map(folderOf))];
  const inFolder = (folder: string | undefined): string[] => paths.filter((path) => folderOf(path) === folder);
  const [chosen = folders[0], ...others] = folders.filter((folder) => hasTarget(archive, inFolder(folder)[0] ?? ''));
  return {
    format: 'XLIFF',
    read(visit, lacks) {
      for (const folder of others)
        lacks(`the files for ${folder.slice(0, 40)}, as only those for ${chosen?.slice(0, 40)} were read`);
      for (const path of inFolder(chosen)) walkXml(archive, path, new XliffVisitor(visit));
    },
  };
}

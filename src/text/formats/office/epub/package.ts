import { damaged } from '../refusals.js';
import { walkDefinitions } from '../xml/walk.js';
import { entryPathOf, loosePathOf, type ZipArchive } from '../zip/archive.js';

export const EPUB_CONTAINER = 'META-INF/container.xml';
const ENCRYPTION = 'META-INF/encryption.xml';
const MAX_FALLBACKS = 8;

export interface SpineItem {
  path: string;
  type: string;
  fallback: string | undefined;
}

export function isChapterType(type: string): boolean {
  return /html|svg|dtbook|oeb1-document|\/xml$|^$/.test(type);
}

export function epubPackagePathOf(archive: ZipArchive): string {
  let path: string | undefined;
  walkDefinitions(archive, EPUB_CONTAINER, {
    open(element) {
      if (element.name === 'rootfile') path ??= element.get('full-path');
    },
  });
  if (!path) throw damaged('its container names no package');
  return entryPathOf('', path);
}

/** The chapters in reading order, each once. One that the manifest lacks is undefined. */
export function spineOf(archive: ZipArchive, path: string): (SpineItem | undefined)[] {
  const items = new Map<string | undefined, SpineItem>();
  const ids = new Set<string | undefined>();
  walkDefinitions(archive, path, {
    open(element) {
      if (element.name === 'itemref') ids.add(element.get('idref'));
      if (element.name !== 'item') return;
      items.set(element.get('id') ?? '', {
        path: entryPathOf(path, element.get('href') ?? ''),
        type: element.get('media-type') ?? '',
        fallback: element.get('fallback'),
      });
    },
  });
  if (ids.size === 0) throw damaged('its spine lists no chapters');
  const spine = [...ids].map((id) => {
    let item = items.get(id);
    for (let step = 0; item && !isChapterType(item.type) && step < MAX_FALLBACKS; step++) {
      item = items.get(item.fallback) ?? item;
    }
    return item;
  });
  // Many pictures may fall back on one chapter.
  const paths = new Set<string>();
  return spine.filter((item) => !item || (!paths.has(item.path) && paths.add(item.path)));
}

/** In their loose form. Obfuscated fonts are listed too, so the list alone is no sign of DRM. */
export function encryptedPathsOf(archive: ZipArchive): Set<string> {
  const paths = new Set<string>();
  if (!archive.has(ENCRYPTION)) return paths;
  walkDefinitions(archive, ENCRYPTION, {
    open(element) {
      if (element.name === 'CipherReference') paths.add(loosePathOf(entryPathOf('', element.get('URI') ?? '')));
    },
  });
  return paths;
}

import { posix } from 'node:path';
import { walkDefinitions } from '../xml/walk.js';
import { entryPathOf, type ZipArchive } from '../zip/archive.js';

/** The links from one part to others in the archive. External links are dropped. */
export class Relationships {
  private readonly byId = new Map<string, string>();
  private readonly byType = new Map<string, string>();

  constructor(archive: ZipArchive, part: string) {
    const path = posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);
    if (!archive.has(path)) return;
    walkDefinitions(archive, path, {
      open: (element) => {
        const link = element.get('Target');
        if (!link || element.get('TargetMode') === 'External') return;
        const target = entryPathOf(part, link);
        this.byId.set(element.get('Id') ?? '', target);
        // Strict and transitional types differ only before the last slash.
        this.byType.set(posix.basename(element.get('Type') ?? ''), target);
      },
    });
  }

  withId(id: string | undefined): string | undefined {
    return id === undefined ? undefined : this.byId.get(id);
  }

  ofType(type: string): string | undefined {
    return this.byType.get(type);
  }
}

import { DocumentBuilder } from './document-builder.js';
import { quotedName } from './refusals.js';
import type { ZipArchive } from './zip/archive.js';

/** A document in a ZIP file, on its way to XHTML. */
export class Conversion extends DocumentBuilder {
  constructor(readonly archive: ZipArchive) {
    super();
  }

  /** Whether the entry is there. If not, the result warns of it. */
  expects(path: string | undefined, kind: string): path is string {
    if (path !== undefined && this.archive.has(path)) return true;
    this.lacks(path ? `the missing ${kind} ${quotedName(path)}` : `a missing ${kind}`);
    return false;
  }
}

import type { ConvertedDocument } from '../../converted-document.js';
import type { Conversion } from '../conversion.js';
import { readProperties } from '../properties.js';
import { passwordProtected } from '../refusals.js';
import { walkDefinitions, walkXml } from '../xml/walk.js';
import type { ZipArchive } from '../zip/archive.js';
import { OdfBody } from './body.js';
import { readOdfMargins } from './margins.js';
import { OdfStyles } from './styles.js';

const MANIFEST = 'META-INF/manifest.xml';

export function isOdf(archive: ZipArchive): boolean {
  return archive.has(MANIFEST) || (archive.has('mimetype') && archive.has('content.xml'));
}

export function readOdf(conversion: Conversion): ConvertedDocument | undefined {
  const { archive } = conversion;
  if (archive.has(MANIFEST)) {
    walkDefinitions(archive, MANIFEST, {
      open({ name }) {
        if (name === 'manifest:encryption-data') throw passwordProtected();
      },
    });
  }
  const styles = new OdfStyles();
  const hasStyles = archive.has('styles.xml');
  if (hasStyles) {
    walkXml(archive, 'styles.xml', {
      open: (element) => (element.name === 'office:automatic-styles' ? element.skip() : styles.observe(element)),
    });
  }
  const body = new OdfBody(conversion, styles);
  walkXml(archive, 'content.xml', body);
  const { format, masterPages } = body;
  if (!format) return undefined;
  if (hasStyles && format !== 'ODP') readOdfMargins(conversion, styles, masterPages, format === 'ODS');
  const { title, language } = readProperties(archive, 'meta.xml');
  return conversion.result(format, { title, language: language ?? styles.language });
}

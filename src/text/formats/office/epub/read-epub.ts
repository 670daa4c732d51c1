import type { ConvertedDocument } from '../../converted-document.js';
import type { Conversion } from '../conversion.js';
import { readProperties } from '../properties.js';
import { quotedName, unreadable } from '../refusals.js';
import { loosePathOf } from '../zip/archive.js';
import { chapterMarkupOf } from './chapter.js';
import { encryptedPathsOf, epubPackagePathOf, isChapterType, spineOf } from './package.js';
import { BookStylesheets } from './stylesheets.js';

export function readEpub(conversion: Conversion): ConvertedDocument {
  const { archive } = conversion;
  const packagePath = epubPackagePathOf(archive);
  const spine = spineOf(archive, packagePath);
  const encrypted = encryptedPathsOf(archive);
  if (spine.some((item) => item && encrypted.has(loosePathOf(item.path)))) {
    throw unreadable('The book is encrypted: it is protected by DRM or a password.');
  }
  const stylesheets = new BookStylesheets(archive);
  for (const item of spine) {
    if (!conversion.expects(item?.path, 'chapter') || !item) continue;
    const endPage = conversion.page();
    const close = conversion.part('section');
    if (isChapterType(item.type)) conversion.out.place(chapterMarkupOf(conversion, item.path, stylesheets));
    else if (item.type.startsWith('image/')) conversion.pictures++;
    else conversion.lacks(`the chapter ${quotedName(item.path)}, which is not XHTML`);
    close();
    endPage();
  }
  // A cover and a few plates are no reason for doubt.
  if (conversion.picturePages * 2 <= spine.length) conversion.picturePages = 0;
  return conversion.result('EPUB', readProperties(archive, packagePath));
}

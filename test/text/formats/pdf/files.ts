import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';

/** Draws lines of Helvetica, each `[text, x, y, size]`. */
export const drawn = (...lines) =>
  lines
    .map(([text, x, y, size = 10]) => `BT /F1 ${size} Tf ${x} ${y} Td (${text.replace(/[()\\]/g, '\\$&')}) Tj ET`)
    .join('\n');

/** Lines under one another from the top of the text. An empty one is a gap. */
export const column = (texts, x = 72, top = 700) =>
  texts.flatMap((text, row) => (text ? [[text, x, top - 12 * row]] : []));

export const PICTURE = 'q 600 0 0 780 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q';
/** Glyph numbers in a font that does not say what letters they are. */
export const UNMAPPED = 'BT /F2 10 Tf 72 700 Td <005200570057004800550003005200570057004800550003> Tj ET';

const PADDING = Buffer.from('28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a', 'hex');
const md5 = (...parts) => createHash('md5').update(Buffer.concat(parts)).digest();
const padded = (password) => Buffer.concat([Buffer.from(password), PADDING]).subarray(0, 32);

function rc4(key, data) {
  const box = Array.from({ length: 256 }, (_, index) => index);
  for (let i = 0, j = 0; i < 256; i++) {
    j = (j + box[i] + key[i % key.length]) & 255;
    [box[i], box[j]] = [box[j], box[i]];
  }
  let [i, j] = [0, 0];
  return data.map((byte) => {
    i = (i + 1) & 255;
    j = (j + box[i]) & 255;
    [box[i], box[j]] = [box[j], box[i]];
    return byte ^ box[(box[i] + box[j]) & 255];
  });
}

/** The standard security handler in its oldest form, with copying forbidden. */
function lockedBy(password) {
  const owner = rc4(md5(padded('owner')).subarray(0, 5), padded(password));
  const key = md5(padded(password), owner, Buffer.from([0xc0, 0xff, 0xff, 0xff]), Buffer.from('id')).subarray(0, 5);
  return {
    trailer: `/ID [(id) (id)] /Encrypt << /Filter /Standard /V 1 /R 2 /P -64 /O <${owner.toString('hex')}> /U <${rc4(key, PADDING).toString('hex')}> >>`,
    encrypt: (number, data) => rc4(md5(key, Buffer.from([number, 0, 0, 0, 0])).subarray(0, 10), data),
  };
}

/** A PDF with one page for each content stream. With `password: ''` it only forbids copying. After one page, `more` objects start at 8. */
export function pdfOf(
  contents,
  { title = '', password = undefined, catalog = '', page = '', resources = '', more = [] } = {},
) {
  const lock = password === undefined ? undefined : lockedBy(password);
  const objects = [
    `<< /Type /Catalog /Pages 2 0 R /Lang (en-GB) ${catalog} >>`,
    `<< /Type /Pages /Count ${contents.length} /Kids [${contents.map((_, index) => `${6 + 2 * index} 0 R`).join(' ')}] >>`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding << /BaseEncoding /WinAnsiEncoding /Differences [200 /fi] >> >>',
    '<< /Type /Font /Subtype /Type0 /BaseFont /Odd /Encoding /Identity-H /DescendantFonts [<< /Type /Font /Subtype /CIDFontType2 /BaseFont /Odd >>] >>',
    `<< /Title (${title}) >>`,
    ...contents.flatMap((content, index) => {
      const packed = deflateSync(Buffer.from(content, 'latin1'));
      const stream = lock ? lock.encrypt(7 + 2 * index, packed) : packed;
      return [
        `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Resources << /Font << /F1 3 0 R /F2 4 0 R >> ${resources} >> ${page} /Contents ${7 + 2 * index} 0 R >>`,
        `<< /Filter /FlateDecode /Length ${stream.length} >>\nstream\n${stream.toString('latin1')}\nendstream`,
      ];
    }),
    ...more,
  ];
  let file = '%PDF-1.4\n';
  const places = objects.map((object, index) => {
    const place = `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
    return place;
  });
  const table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n${places.join('')}`;
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R /Info 5 0 R ${lock?.trailer ?? ''} >>`;
  return Buffer.from(`${file}${table}${trailer}\nstartxref\n${file.length}\n%%EOF\n`, 'latin1');
}

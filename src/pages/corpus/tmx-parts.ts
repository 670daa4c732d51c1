import { WordwireError } from '../../base/errors.js';
import { formatOf } from '../../text/formats/markup.js';
import { typeOfKind } from '../../text/formats/text-kind.js';

/** In characters. A worker reads so many in a fraction of a second. */
const PART_LENGTH = 2 * 2 ** 20;
const MAX_UNIT_LENGTH = 16 * 2 ** 20;
const END_OF_UNIT = '</tu>';
/** Of the header, a later part needs only this. */
const SOURCE_LANGUAGE = /<header\b[^>]*?(\ssrclang\s*=\s*["'][\w*-]*["'])/;

function decoderFor(start: Buffer): TextDecoder {
  // The last character may be cut, which would speak against UTF-8.
  const { encoding } = formatOf(start.subarray(0, start.lastIndexOf('>')), typeOfKind('tmx'));
  return new TextDecoder(encoding);
}

/** Cuts a TMX file of any size between its units, into parts that are each a TMX file. It holds only one at a time. */
export async function* tmxParts(chunks: AsyncIterable<Buffer>): AsyncGenerator<{ tmx: string }> {
  let [decoder, opening, text]: [TextDecoder | undefined, string, string] = [undefined, '', ''];
  let cutAt = PART_LENGTH;
  for await (const chunk of chunks) {
    decoder ??= decoderFor(chunk);
    text += decoder.decode(chunk, { stream: true });
    if (text.length < cutAt) continue;
    const end = text.lastIndexOf(END_OF_UNIT);
    if (end >= 0) {
      yield { tmx: `${opening}${text.slice(0, end)}${END_OF_UNIT}</body></tmx>` };
      opening ||= `<tmx><header${SOURCE_LANGUAGE.exec(text)?.[1] ?? ''}/><body>`;
      text = text.slice(end + END_OF_UNIT.length);
    } else if (text.length > MAX_UNIT_LENGTH)
      throw new WordwireError(
        'TOO_LARGE',
        'A unit of the translation memory has more than 16 Mi characters. Export the memory again without it.',
      );
    cutAt = text.length + PART_LENGTH;
  }
  yield { tmx: opening + text };
}

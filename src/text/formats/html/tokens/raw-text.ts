const END_TAG = /<\/([a-z]{3,8})[\t\n\f\r />]/gi;
const SCRIPT_MARK = /<!(?=--)|<\/script[\t\n\f\r />]/gi;
const ESCAPED_SCRIPT_MARK = /-->|<\/?script[\t\n\f\r />]/gi;
const XML_MARK = /<!\[CDATA\[|<\/(?:script|style)[\t\n\r >]/gi;

export const XML_CODE = 'script or style in XML';

/** Where raw text ends: at its end tag, or with the markup. Its kind is the element's name, or `XML_CODE`. */
export function endOfRawText(markup: string, start: number, kind: string): number {
  if (kind === XML_CODE) return endOfXmlCode(markup, start);
  if (kind === 'plaintext') return markup.length;
  if (kind === 'script') return endOfScript(markup, start);
  for (let found = next(END_TAG, markup, start); found; found = next(END_TAG, markup, found.index + 1)) {
    if (found[1]?.toLowerCase() === kind) return found.index;
  }
  return markup.length;
}

/** How much of a raw text whose end is not in sight can be forgotten. Scripts and styles can be long, and are never shown. */
export function forgettableUpTo(markup: string, start: number, kind: string): number {
  const isStateless = kind === 'style' || (kind === 'script' && !markup.includes('<!--', start));
  return isStateless ? Math.max(start, markup.length - '</script'.length) : start;
}

/** Between `<!--` and `-->`, a `<script>` in a script claims the next `</script>` for itself. */
function endOfScript(markup: string, start: number): number {
  let state: 'plain' | 'escaped' | 'nested' = 'plain';
  for (let at = start; ; ) {
    const found = next(state === 'plain' ? SCRIPT_MARK : ESCAPED_SCRIPT_MARK, markup, at);
    if (!found) return markup.length;
    const mark: string = found[0];
    if (mark === '<!') state = 'escaped';
    else if (mark === '-->') state = 'plain';
    else if (mark[1] !== '/') state = 'nested';
    else if (state === 'nested') state = 'escaped';
    else return found.index;
    at = found.index + mark.length;
  }
}

/** The end of an XHTML script or style, whose CDATA sections may hold anything. */
function endOfXmlCode(markup: string, start: number): number {
  let found = next(XML_MARK, markup, start);
  while (found?.[0][1] === '!') {
    const sectionEnd = markup.indexOf(']]>', found.index);
    found = sectionEnd < 0 ? null : next(XML_MARK, markup, sectionEnd);
  }
  return found?.index ?? markup.length;
}

function next(pattern: RegExp, markup: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(markup);
}

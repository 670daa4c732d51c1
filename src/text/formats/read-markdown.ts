import { decodeHTML } from 'entities/decode';
import MarkdownIt from 'markdown-it';
import { WordwireError } from '../../base/errors.js';
import { checkBound } from './office/refusals.js';

/** Settings for a site generator, which no reader sees. */
const FRONT_MATTER =
  /^(---|\+\+\+)[ \t]*\r?\n(?=(?:#.*\r?\n){0,20}[\w"'-]+\s*[:=])([\s\S]{0,65536}?)\r?\n(?:\1|\.\.\.)[ \t]*(?:\r?\n|$)/;
const FOOTNOTE_DEFINITION = /^ {0,3}\[\^[^\]\s]{1,100}\]:/gm;
const FOOTNOTE_MARK = /(?<=\S)\[\^[\w-]{1,100}\]/g;
const TASK_BOX = /^([ \t]{0,20}[-*+] )\[[ xX]\] /gm;

/** Left open, each of these would hide all that follows. */
const HIDES_CONTENT =
  /<(title|script|style|textarea|xmp|plaintext|iframe|noscript|noembed|noframes|template|select|datalist|dialog|object|canvas|svg|math|audio|video|meter|progress|rt|rp)(?=[\s>])/gi;

const TOKENS = { forAnyFile: 200_000, perCharacter: 1.5, most: 4_000_000 };
const MAX_ADDRESS_LENGTH = 2048;

const markdown = new MarkdownIt({ html: true });
const withoutHtml = new MarkdownIt();

type Tokens = ReturnType<typeof markdown.parse>;

const endTagsIn = (tokens: Tokens): Set<string> =>
  new Set(
    tokens.flatMap(
      ({ type, content }) => (type.startsWith('html_') && content.toLowerCase().match(/<\/[a-z]+/g)) || [],
    ),
  );

const leavesOpen = (html: string, endTags: Set<string>): boolean =>
  [...html.matchAll(HIDES_CONTENT)].some(([, name = '']) => !endTags.has(`</${name.toLowerCase()}`));

markdown.core.ruler.push('tags that are only mentioned are text', ({ tokens }) => {
  const inDocument = endTagsIn(tokens.flatMap((token) => token.children ?? token));
  for (const token of tokens) {
    if (token.type === 'html_block' && leavesOpen(token.content, inDocument))
      token.content = withoutHtml.render(token.content);
    const inParagraph = endTagsIn(token.children ?? []);
    for (const child of token.children ?? [])
      if (child.type === 'html_inline' && leavesOpen(child.content, inParagraph)) child.type = 'text';
  }
});

// A short row of a table is filled up with empty cells.
function boundTokens({ tokens, src }: { tokens: Tokens; src: string }): false {
  const limit = Math.min(TOKENS.forAnyFile + TOKENS.perCharacter * src.length, TOKENS.most);
  if (tokens.length <= limit) return false;
  throw new WordwireError('TOO_LARGE', `The document has more than ${limit} parts, such as the cells of its tables.`);
}
for (const parser of [markdown, withoutHtml]) {
  parser.block.ruler.before('table', 'bound', boundTokens);
  // A reference repeats its address and its title wherever it is used.
  parser.core.ruler.push('references are bounded', ({ tokens }) => {
    let length = 0;
    for (const attribute of tokens.flatMap(({ children }) => children?.flatMap(({ attrs }) => attrs ?? []) ?? [])) {
      const [name, value] = [attribute[0], String(attribute[1])];
      attribute[1] =
        name === 'title' ? value : value.slice(0, value.startsWith('data:') ? 'data:'.length : MAX_ADDRESS_LENGTH);
      length += attribute[1].length;
    }
    checkBound('text', length);
  });
}

/** CommonMark with tables, as the HTML of a body. Its title is that of its front matter, or its first heading. */
export function markdownToHtml(text: string): { html: string; title: string | null; language: string | null } {
  const [frontMatter = '', , settings = ''] = FRONT_MATTER.exec(text) ?? [];
  const setting = (name: string): string | undefined =>
    new RegExp(`^${name}\\s*[:=] *["']?(.{1,500}?)["']?\\r?$`, 'm').exec(settings)?.[1];
  const body = text
    .slice(frontMatter.length)
    .replace(FOOTNOTE_DEFINITION, '\n')
    .replace(FOOTNOTE_MARK, '')
    .replace(TASK_BOX, '$1');
  const html = markdown.render(body);
  const heading = /<h([12])>(.{1,2000}?)<\/h\1>/.exec(html)?.[2]?.replace(/<[^<>]*>/g, '');
  return {
    html,
    title: setting('title') ?? (heading ? decodeHTML(heading).trim() : null),
    language: setting('lang') ?? null,
  };
}

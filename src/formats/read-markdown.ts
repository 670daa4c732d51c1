import { decodeHTML } from 'entities/decode';
import MarkdownIt from 'markdown-it';

/** Settings for a site generator, which no reader sees. */
const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\r?\n(?=[\w"'-]+\s*[:=])([\s\S]{0,65536}?)\r?\n\1[ \t]*(?:\r?\n|$)/;
const FOOTNOTE_DEFINITION = /^ {0,3}\[\^[^\]\s]{1,100}\]:/gm;
const FOOTNOTE_MARK = /(?<=\S)\[\^[\w-]{1,100}\]/g;
const TASK_BOX = /^([ \t]{0,20}[-*+] )\[[ xX]\] /gm;

const markdown = new MarkdownIt({ html: true });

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

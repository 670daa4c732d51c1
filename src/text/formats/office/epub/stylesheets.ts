import { checkBound } from '../refusals.js';
import type { ZipArchive } from '../zip/archive.js';

/** Beyond this a stylesheet is mostly inlined fonts. */
const MAX_LENGTH = 1024 * 1024;
const COMMENT = /\/\*[\s\S]*?(?:\*\/|$)/g;
const DISPLAY = /(?:^|[;\s])display\s*:\s*([a-z-]+)/i;
const CLASS = /\.[\w-]+/g;
const LONE_CLASS = /^\.[\w-]+$/;

/** Only a rule for a lone class hides, and only if no other rule shows that class. */
function hiddenClassesIn(css: string): Set<string> {
  const hidden = new Set<string>();
  const shown = new Set<string>();
  let depth = 0;
  let selectors = '';
  let pending = '';
  for (const piece of css.replace(COMMENT, ' ').split(/([{}])/)) {
    if (piece === '{') {
      depth++;
      selectors = pending.slice(pending.lastIndexOf(';') + 1);
    } else if (piece === '}') {
      const display = DISPLAY.exec(pending)?.[1]?.toLowerCase();
      if (display && display !== 'none') for (const name of selectors.match(CLASS) ?? []) shown.add(name);
      else if (display && depth === 1) for (const selector of selectors.split(',')) hidden.add(selector.trim());
      depth = Math.max(depth - 1, 0);
      selectors = '';
    } else pending = piece;
  }
  return new Set([...hidden].filter((name) => LONE_CLASS.test(name) && !shown.has(name)).map((name) => name.slice(1)));
}

/** The classes that a book's stylesheets hide, which is how word processors export hidden text. */
export class BookStylesheets {
  private readonly known = new Map<string, Set<string>>();
  private classCount = 0;

  constructor(private readonly archive: ZipArchive) {}

  hiddenBy(path: string): ReadonlySet<string> | undefined {
    if (!this.known.has(path) && this.archive.has(path)) {
      const decoder = new TextDecoder();
      let css = '';
      this.archive.stream(path, (chunk) => {
        if (css.length < MAX_LENGTH) css += decoder.decode(chunk, { stream: true });
      });
      const classes = hiddenClassesIn(css);
      this.classCount += classes.size;
      checkBound('definitions', this.classCount);
      this.known.set(path, classes);
    }
    return this.known.get(path);
  }
}

export interface SerializeOptions {
  /** A frame's document is written without its own head and frame tags. */
  isTop: boolean;
  maxLength: number;
  mark: string;
  shownAs: string;
}

export interface Serialized {
  /** The markup, cut where each of `frames` has its content. */
  pieces: string[];
  frames: Element[];
  textLength: number;
}

/**
 * Writes a document as it is shown, in the format of `text/formats/html/snapshot-marks.ts`, with open shadow roots in the
 * order of their slots. It runs in the page, and so can use nothing from outside this function.
 */
export function serializeDocument({ isTop, maxLength, mark, shownAs }: SerializeOptions): Serialized {
  const MAX_ATTRIBUTE_LENGTH = 2048;
  const MAX_DEPTH = 1000;
  const WITHOUT_CONTENT = /^(?:script|style|template|noscript|noframes)$/;
  const RENAMED: Record<string, string> = {
    frame: 'iframe',
    frameset: 'div',
    ...(!isTop && { html: 'div', body: 'div' }),
  };
  const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '"': '&quot;' };
  const INLINE = /^(?:inline|ruby|contents|math|-webkit-inline)/;

  const escaped = (text: string): string => text.replace(/[&<"]/g, (character) => ESCAPES[character] ?? '');
  const result: Serialized = { pieces: [], frames: [], textLength: 0 };
  const panelIds = new Set<string>();
  let markup = '';

  /** By the rule of `Panels`. */
  function openIfPanel(element: Element, style: CSSStyleDeclaration | undefined): void {
    const isPanel = element.getAttribute('role') === 'tabpanel' || panelIds.has(element.id);
    if (element.matches('[aria-controls][aria-expanded=false]:not(input, [aria-haspopup], nav *, header *)'))
      for (const id of element.getAttribute('aria-controls')?.match(/\S+/g) ?? []) panelIds.add(id);
    if (!isPanel || !style || !(element instanceof HTMLElement)) return;
    element.style.cssText += ';transition:none!important;visibility:inherit!important';
    for (const display of ['revert', 'block'])
      if (style.display === 'none') element.style.setProperty('display', display, 'important');
  }

  function lettersOf(name: string, style: CSSStyleDeclaration): string {
    const { display } = style;
    if (display === 'none') return 'n';
    const spacing = (): string[] => [style.marginLeft, style.marginRight, style.paddingLeft, style.paddingRight];
    const isApart = display.startsWith('inline-') && spacing().some((length) => Number.parseFloat(length) > 0);
    const isBlock = !INLINE.test(display) || name === 'br' || name === 'p' || name === 'iframe';
    return (isBlock ? 'b' : isApart ? 's' : '') + (style.visibility === 'visible' ? '' : 'v');
  }

  function writeText(data: string, style: CSSStyleDeclaration | undefined): void {
    const keepsLines = style !== undefined && /pre|break-spaces/.test(style.whiteSpace);
    let text = keepsLines ? data : data.replace(/[\t\n\r ]+/g, ' ');
    const transform = style?.textTransform;
    if (transform === 'uppercase') text = text.toLocaleUpperCase(locale);
    else if (transform === 'lowercase') text = text.toLocaleLowerCase(locale);
    else if (transform === 'capitalize')
      text = text.replace(/(?<=^|\s)\p{Ll}/gu, (letter) => letter.toLocaleUpperCase(locale));
    if (style) result.textLength += text.trim().length;
    markup += escaped(text);
  }

  function childrenOf(element: Element): Iterable<Node> {
    const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
    return assigned.length > 0 ? assigned : (element.shadowRoot ?? element).childNodes;
  }

  /** What is hidden is written too, for selectors and for its links, but no style is worked out inside it. */
  function writeElement(element: Element, isInShown: boolean, depth: number): void {
    const ownName = String(element.localName).toLowerCase();
    if (depth > MAX_DEPTH || markup.length > maxLength || (ownName === 'head' && !isTop)) return;
    const name = RENAMED[ownName] ?? (/^[a-z][\w:.-]*$/.test(ownName) ? ownName : 'span');
    const style = isInShown ? getComputedStyle(element) : undefined;
    openIfPanel(element, style);
    const letters = style ? lettersOf(name, style) : '';
    const shownStyle = letters === 'n' ? undefined : style;
    markup += `<${name} ${shownAs}="${letters}"${depth === 0 && isTop ? ` ${mark}=""` : ''}`;
    for (const { name: key, value } of element.attributes) {
      if (value.length <= MAX_ATTRIBUTE_LENGTH && /^[a-z][\w:.-]*$/i.test(key)) markup += ` ${key}="${escaped(value)}"`;
    }
    markup += '>';
    if (name === 'iframe') {
      if (shownStyle?.visibility === 'visible' && element.clientWidth > 1 && element.clientHeight > 1) {
        result.frames.push(element);
        result.pieces.push(markup);
        markup = '';
      }
    } else if (!WITHOUT_CONTENT.test(name)) {
      for (const child of childrenOf(element)) {
        if (child.nodeType === Node.ELEMENT_NODE) writeElement(child as Element, shownStyle !== undefined, depth + 1);
        else if (child.nodeType === Node.TEXT_NODE) writeText(child.nodeValue ?? '', shownStyle);
      }
    }
    markup += `</${name}>`;
  }

  const locale = /^(?:tr|az|el|lt)\b/i.exec(document.documentElement?.lang ?? '')?.[0] ?? 'en';
  // Chromium's own error page is no part of the site.
  if (document.documentElement && location.protocol !== 'chrome-error:')
    writeElement(document.documentElement, true, 0);
  result.pieces.push(markup);
  return result;
}

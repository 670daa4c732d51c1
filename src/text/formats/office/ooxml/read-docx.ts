import type { Conversion } from '../conversion.js';
import { checkBound } from '../refusals.js';
import { walkDefinitions, walkXml, type XmlElement } from '../xml/walk.js';
import { Relationships } from './relationships.js';
import { isToggledOn } from './values.js';
import { WordStory } from './word-story.js';
import { readWordStyles } from './word-styles.js';

const MARGINS = ['header', 'footer'] as const;

/** Finds the headers and footers that some section shows. Word keeps others, which were switched off. */
class Sections {
  readonly used = { header: new Set<string | undefined>(), footer: new Set<string | undefined>() };
  /** A section inherits from the one before each kind that it doesn't name. */
  private readonly current = new Map<string, string | undefined>();
  private hasTitlePage = false;

  constructor(
    private readonly links: Relationships,
    private readonly hasEvenPages: boolean,
  ) {}

  observe(element: XmlElement): void {
    const { name } = element;
    if (name === 'w:sectPr') element.onClose(() => this.endSection());
    else if (name === 'w:titlePg') this.hasTitlePage = isToggledOn(element);
    else if (name === 'w:headerReference' || name === 'w:footerReference') {
      this.current.set(`${name} ${element.get('w:type') ?? 'default'}`, this.links.withId(element.get('r:id')));
      checkBound('definitions', this.current.size);
    }
  }

  private endSection(): void {
    for (const margin of MARGINS) {
      for (const type of [this.hasTitlePage && 'first', 'default', this.hasEvenPages && 'even']) {
        const key = `w:${margin}Reference ${type}`;
        if (type && this.current.has(key)) this.used[margin].add(this.current.get(key));
      }
    }
    this.hasTitlePage = false;
  }
}

function hasEvenPageMargins({ archive }: Conversion, settings: string | undefined): boolean {
  let isOn = false;
  if (!settings || !archive.has(settings)) return isOn;
  walkDefinitions(archive, settings, {
    open(element) {
      if (element.name === 'w:evenAndOddHeaders') isOn = isToggledOn(element);
    },
  });
  return isOn;
}

export function readDocx(conversion: Conversion, main: string): string | null {
  const { archive } = conversion;
  const links = new Relationships(archive, main);
  const styles = readWordStyles(conversion, links.ofType('styles'));
  const sections = new Sections(links, hasEvenPageMargins(conversion, links.ofType('settings')));
  // A note counts only if its mark does, which also leaves out Word's separators.
  const cited = { footnote: new Set<string | undefined>(), endnote: new Set<string | undefined>() };

  const readStory = (path: string, close: () => void, observe?: (element: XmlElement) => void): void => {
    const story = new WordStory(conversion, styles, path === main ? links : new Relationships(archive, path));
    walkXml(archive, path, {
      open(element) {
        const { name } = element;
        if (story.isShown && (name === 'w:footnoteReference' || name === 'w:endnoteReference')) {
          const ids = name === 'w:footnoteReference' ? cited.footnote : cited.endnote;
          checkBound('definitions', ids.add(element.get('w:id')).size);
        }
        observe?.(element);
        story.open(element);
      },
      text: (text, parent) => story.text(text, parent),
    });
    story.finish();
    close();
  };

  readStory(main, conversion.part(undefined), (element) => sections.observe(element));
  for (const kind of ['footnote', 'endnote'] as const) {
    const path = links.ofType(`${kind}s`);
    if (cited[kind].size === 0 || !conversion.expects(path, `${kind} part`)) continue;
    readStory(path, conversion.part('section'), (element) => {
      if (element.name === `w:${kind}` && !cited[kind].delete(element.get('w:id'))) element.skip();
    });
    if (cited[kind].size > 0) conversion.lacks(`a missing ${kind}`);
  }
  for (const margin of MARGINS) {
    for (const path of sections.used[margin]) {
      if (conversion.expects(path, margin)) readStory(path, conversion.part(margin, true));
    }
  }
  return styles.language;
}

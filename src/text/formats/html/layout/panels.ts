/** Controllers past this many are passed over. */
const MAX_PANELS = 10_000;
const MAX_IDS_LENGTH = 2048;

interface Attributed {
  name: string;
  get(attribute: string): string | undefined;
}

/** The tabs and accordions of one page, which count although they are hidden. `serializeDocument` has the same rule. */
export class Panels {
  private readonly ids = new Set<string>();

  /** For each element in order, but for those in `nav` or `header`. */
  observe(element: Attributed): void {
    const ids = element.get('aria-controls');
    if (!ids || element.get('aria-expanded') !== 'false') return;
    if (element.name === 'input' || element.get('aria-haspopup') !== undefined) return;
    for (const id of ids.slice(0, MAX_IDS_LENGTH).split(/\s+/)) if (id && this.ids.size < MAX_PANELS) this.ids.add(id);
  }

  has(element: Attributed): boolean {
    return element.get('role') === 'tabpanel' || this.ids.has(element.get('id') ?? '');
  }
}

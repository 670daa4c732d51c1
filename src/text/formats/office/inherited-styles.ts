/** Longer chains are loops. */
const MAX_ANCESTORS = 32;

/** Named styles, each of which takes from its parent what it doesn't set. */
export class InheritedStyles<Style extends { parent?: string }> {
  private readonly styles = new Map<string, Style>();

  define(name: string, style: Style): Style {
    this.styles.set(name, style);
    return style;
  }

  get<Key extends keyof Style>(name: string | undefined, key: Key): Style[Key] | undefined {
    for (let step = 0; name !== undefined && step < MAX_ANCESTORS; step++) {
      const style = this.styles.get(name);
      if (style?.[key] !== undefined) return style[key];
      name = style?.parent;
    }
    return undefined;
  }
}

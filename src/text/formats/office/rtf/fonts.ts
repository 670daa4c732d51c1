import { checkBound } from '../refusals.js';

export const SYMBOLS = 42;

/** By the number of a font's character set. */
const CODE_PAGES: Readonly<Record<number, number>> = {
  2: SYMBOLS,
  77: 10000,
  89: 10007,
  128: 932,
  129: 949,
  134: 936,
  136: 950,
  161: 1253,
  162: 1254,
  163: 1258,
  177: 1255,
  178: 1256,
  186: 1257,
  204: 1251,
  222: 874,
  238: 1250,
};

/** In which code page each font's bytes are. */
export class RtfFonts {
  private readonly codePages = new Map<number, number>();
  private defaultCodePage = 1252;
  private defaultFont = 0;

  /** For each control word. In the font table, `font` is the one being defined. */
  observe(name: string, value: number, font: number | undefined): void {
    if (name === 'ansicpg' && value > 0) this.defaultCodePage = value;
    else if (name === 'mac') this.defaultCodePage = 10000;
    else if (name === 'pc' || name === 'pca') this.defaultCodePage = 437;
    else if (name === 'deff') this.defaultFont = value;
    const codePage = name === 'fcharset' ? CODE_PAGES[value] : name === 'cpg' ? value : undefined;
    if (codePage && font !== undefined) checkBound('definitions', this.codePages.set(font, codePage).size);
  }

  codePageOf(font = this.defaultFont): number {
    return this.codePages.get(font) ?? this.defaultCodePage;
  }
}

import { checkBound } from '../refusals.js';
import type { ZipArchive } from '../zip/archive.js';

export const MAX_COLUMNS = 16_384;
const MERGE = /mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})["']/g;
const MAX_TAG_LENGTH = 64;

export function columnOf(reference: string | undefined): number | undefined {
  const letters = reference && /^[A-Z]{1,3}/.exec(reference)?.[0];
  return letters ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

/** Of merged cells only the first is shown, though the others may keep their values. */
export class MergedCells {
  /** Those that begin last come first. */
  private readonly ahead: { top: number; bottom: number; left: number; right: number }[] = [];
  /** For each column, the last row that a merge covers, and the row of a first cell. */
  private readonly coveredTo = new Int32Array(MAX_COLUMNS);
  private readonly shownAt = new Int32Array(MAX_COLUMNS);

  /** They are listed after the cells, so this looks through the sheet beforehand, without parsing it. */
  constructor(archive: ZipArchive, path: string) {
    let rest = '';
    archive.preview(path, (chunk) => {
      const text = rest + Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString('latin1');
      rest = text.slice(-MAX_TAG_LENGTH);
      for (const [, left, top, right, bottom] of text.matchAll(MERGE)) {
        const merge = {
          top: Number(top),
          bottom: Number(bottom),
          left: columnOf(left) ?? 0,
          right: columnOf(right) ?? 0,
        };
        checkBound('definitions', this.ahead.push(merge));
      }
    });
    this.ahead.sort((a, b) => b.top - a.top);
  }

  /** For cells in the order of their rows. */
  covers(row: number, column: number): boolean {
    for (let next = this.ahead.at(-1); next && next.top <= row; next = this.ahead.at(-1)) {
      this.ahead.pop();
      this.coveredTo.fill(next.bottom, next.left, next.right + 1);
      this.shownAt[next.left] = next.top;
    }
    return row > 0 && row <= (this.coveredTo[column] ?? 0) && row !== this.shownAt[column];
  }
}

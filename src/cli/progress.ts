import type { OnWait } from '../sites/fetching/pause.js';
import type { Figures } from '../sites/progress.js';
import { remark } from './output.js';

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';
const SAME_WAIT_MS = 1000;

/** On a terminal only. Without figures it clears the line, for other output. */
export function showProgress(figures?: Figures): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(CLEAR_LINE);
  if (!figures) return;
  const { pages, duplicates, skipped, failed, queued, totalWords } = figures;
  const tried = pages + duplicates + skipped + failed;
  const bar = '█'.repeat(Math.round((BAR_WIDTH * tried) / (tried + queued))).padEnd(BAR_WIDTH, '░');
  process.stderr.write(`${bar} ${tried}/${tried + queued} pages, ${totalWords} words`);
}

export function remarkOnWaits(): OnWait {
  let toldUntil = 0;
  return ({ until, reason }) => {
    if (until > toldUntil + SAME_WAIT_MS) {
      toldUntil = until;
      showProgress();
      remark(`${reason}: waiting until ${new Date(until).toTimeString().slice(0, 8)}.`);
    }
    return () => undefined;
  };
}

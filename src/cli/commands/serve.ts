import { createLogger } from '../../api/monitoring/logger.js';
import { type Flags, loadSettings } from '../../config/load-settings.js';
import { openWordwire } from '../../library/wordwire.js';

/** For the last line to be written. */
const LOG_MS = 100;

export async function serve(flags: Flags): Promise<void> {
  const { settings } = await loadSettings(flags, process.env);
  // npm passes a terminal's Ctrl-C on, so one press can arrive twice. Later signals are ignored; the drain has a deadline.
  const stopped = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
  const log = createLogger(settings, process.stdout);
  function onCloseOverdue(): void {
    log.error({}, 'could not close within drainTimeout, so the process is killed');
    // `process.exit` would wait for the thread that is stuck.
    setTimeout(() => process.kill(process.pid, 'SIGKILL'), LOG_MS);
  }
  const wordwire = await openWordwire(settings, { log, onCloseOverdue });
  try {
    const url = await wordwire.listen();
    log.info({}, `wordwire is listening on ${url} (GraphiQL and the API: ${url}/graphql)`);
    log.info({ signal: await stopped }, 'draining');
  } finally {
    await wordwire.close();
  }
}

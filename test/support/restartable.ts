import { onTestFinished } from 'vitest';
import { startInstance } from './command.js';
import { freePort, scratchFolder } from './processes.js';
import { held, startSite } from './site.js';

/** `wordwire serve` with a key, which comes back on the same port and stores after a signal. */
export async function startRestartable(settings = {}) {
  const [same, env] = [
    { dataDir: scratchFolder(), workers: 1, downloadTimeout: '5m', ...settings },
    { PORT: String(await freePort()) },
  ];
  let instance = await startInstance(same, env);
  onTestFinished(() => instance.kill());
  const key = (await instance.run('keys', 'create', 'tester')).stdout.trim();
  return {
    url: instance.url,
    key,
    writer: instance.as(key),
    metric: instance.metric,
    async restart(signal, whileDown = () => {}) {
      await instance.kill(signal);
      await whileDown();
      instance = await startInstance(same, env);
    },
  };
}

/** A site of pages that each link to the next. All but the first answer only after `releaseNext`. */
export async function chainedSite(length) {
  const bodyOf = (at) => `<p>otter ${at}${at < length - 1 ? `<a href="/${at + 1}"></a>` : ''}`;
  const later = Array.from({ length: length - 1 }, (_, at) => [`/${at + 1}`, held(bodyOf(at + 1))]);
  const site = await startSite({ '/': bodyOf(0), ...Object.fromEntries(later) });
  onTestFinished(site.close);
  return { url: site.url, releaseNext: () => later.shift()[1].release() };
}

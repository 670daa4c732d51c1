// Counts a small page, and saves the code that V8 compiled for that. A later start then need not compile it.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMPILED_BUNDLE, openBundle } from '../dist/base/bundle.js';

const folder = mkdtempSync(join(tmpdir(), 'wordwire-'));
const page = join(folder, 'page.html');
writeFileSync(
  page,
  `<!doctype html><html lang="en"><meta charset="utf-8"><title>Otters</title><script></script><h1 style="">Otters &amp; rivers</h1>
  <ul><li><a href="/">The otter’s den</a></ul><table><tr><td>${'<p>The otters swam up the river, and <b>one</b> went on.'.repeat(9)}</table>`,
);

const { script, parts } = openBundle();
const { runCommand } = await parts.command();
for (const words of [[], ['otter', 'the river', '--json']]) await runCommand(['count', page, ...words]);
writeFileSync(COMPILED_BUNDLE, script.createCachedData());
rmSync(folder, { recursive: true });

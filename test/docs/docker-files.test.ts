import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from 'yaml';

// These read the files, and run no container.
const dockerfile = readFileSync('docs/Dockerfile', 'utf8');
const { wordwire } = parse(readFileSync('docs/compose.yaml', 'utf8')).services;
const lastOf = (instruction) => [...dockerfile.matchAll(new RegExp(`^${instruction} (.*)`, 'gm'))].at(-1)[1];

it('runs commands in a folder that their user owns, and that is kept', () => {
  const [user, folder] = [lastOf('USER'), lastOf('WORKDIR')];
  expect(dockerfile).toContain(`install -d -o ${user} -g ${user} ${folder}`);
  expect(wordwire.volumes.map((volume) => volume.split(':')[1])).toContain(folder);
});

it("leaves Chromium's sandbox on, and allows the namespaces that it needs", () => {
  expect(wordwire.environment).not.toHaveProperty('WORDWIRE_BROWSER_SANDBOX');
  expect(wordwire.security_opt).toContain('seccomp=unconfined');
});

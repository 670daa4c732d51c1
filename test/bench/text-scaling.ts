// Time and memory for hostile pages of 1.6 MiB and 16 MiB. Each is read in a process of its own, to see its peak.

import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { readPage } from '../../dist/text/formats/read-page.js';
import { countTerms } from '../../dist/text/words/matching/occurrences.js';
import { randomFrom } from '../support/random.js';
import { randomWord } from './text-pages.js';

const MIB = 2 ** 20;
const random = randomFrom(1);
const CHINESE = '我们 在 北京 学习 中文 今天 天气 很 好 大学 的 学生 喜欢 看书 和 音乐'.split(' ');

function fill(size: number, next: (index: number) => string): Buffer {
  const page = Buffer.alloc(size, ' ');
  for (let index = 0, at = 0; at < size - 4; index++) at += page.write(next(index), at);
  return page;
}

const prose = (size: number) => fill(size, (index) => `${index % 80 === 0 ? '<p>' : ''}${randomWord(random)} `);

const SHAPES: Record<string, (size: number) => Buffer> = {
  prose,
  'Chinese, no spaces or punctuation': (size) => fill(size, () => CHINESE[Math.floor(random() * CHINESE.length)] ?? ''),
  'one endless word': (size) => Buffer.alloc(size, 'a'),
  'all-distinct words': (size) => fill(size, (index) => `w${index.toString(36)} `),
  'unclosed tags': (size) => Buffer.alloc(size, '<div><b><span>x '),
  'stray end tags under deep nesting': (size) =>
    Buffer.concat([Buffer.alloc(size / 2, '<div><span>x'), Buffer.alloc(size / 2, '</p></b></li></x>')]),
  'prose, then 1,000 phrases': prose,
};

function measure(shape: string, mebibytes: number): string {
  const page = SHAPES[shape]?.(Math.floor((mebibytes * MIB) / 2) * 2);
  if (!page) throw new Error(`Expected one of ${Object.keys(SHAPES).join('; ')}, got ${shape}`);
  const phrases = new Set<string>();
  while (shape.endsWith('phrases') && phrases.size < 1000) phrases.add(`${randomWord(random)} ${randomWord(random)}`);
  const before = process.memoryUsage.rss();
  const start = performance.now();
  const { text, table } = readPage(page, 'text/html; charset=utf-8');
  countTerms(text, table, [...phrases]);
  const milliseconds = performance.now() - start;
  const grown = Math.max(process.resourceUsage().maxRSS * 1024 - before, 0) / MIB;
  return `${milliseconds.toFixed(0).padStart(7)} ms${grown.toFixed(0).padStart(5)} MiB`;
}

const [shape, mebibytes] = process.argv.slice(2);
if (shape) {
  process.stdout.write(measure(shape, Number(mebibytes)));
} else {
  console.log(`${'time, and growth of peak memory'.padEnd(34)}${'1.6 MiB'.padStart(19)}${'16 MiB'.padStart(19)}`);
  for (const name of Object.keys(SHAPES)) {
    const run = (size: string) =>
      execFileSync(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), name, size]);
    console.log(`${name.padEnd(34)}${run('1.6')}${run('16')}`);
  }
}

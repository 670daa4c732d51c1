import { expect, it } from 'vitest';
import { applyRobots, parseRobots } from '../../src/sites/reading/robots.js';

const allows = (file, path) =>
  applyRobots({
    ...parseRobots({ file: Buffer.from(file), agent: 'wordwire' }),
    uris: [new URL(path, 'http://a.test').href],
  })[0];

it.each([
  ['Disallow: /*?sort[', '/a?sort[by]=1', false],
  ['Disallow: /*?sort[', '/a?sort%5bby]=1', false],
  ['Disallow: /a|b', '/a|b', false],
  ['Disallow: /größe', '/gr%C3%B6%C3%9Fe', false],
  ['Disallow: /a%2Fb', '/a/b', true],
  ['Disallow: /file-%2A', '/file-*', false],
  ['Disallow: /file-%2A', '/file-a', true],
  ['Disallow: /a$b', '/a$b', false],
  ['Disallow: /a$', '/ab', true],
  ['Disallow: /*a*a$', '/a', true],
  ['Disallow: /*a*a$', '/banana', false],
  ['Disallow: /a\nAllow: /a', '/a', true],
  ['Allow: /a\nDisallow: /a/b # private', '/a/b', false],
  ['Disallow:', '/a', true],
  ['Disallow: /A', '/a', true],
])('%j on %s', (rules, path, isAllowed) => expect(allows(`User-agent: *\n${rules}`, path)).toBe(isAllowed));

it('joins the groups that name it, and then passes over the others', () => {
  const file =
    'User-agent: *\rDisallow: /\rUser-agent: x\r\ruser-agent: WordWire/1.0\rDisallow: /a\rUser-agent: wordwire\rDisallow: /b\rUser-agent: word\rDisallow: /c';
  expect(['/a', '/b', '/c'].map((path) => allows(file, path))).toEqual([false, false, true]);
});

import { HTML, reply } from '../support/site.js';

const links = (...paths) => paths.map((path) => `<a href="${path}"></a>`).join('');
const text = (body) => reply(body, { 'content-type': 'text/plain' });

/** The site that the released jobs counted, as http://otters.test. Those that still run had not had `/late` yet. */
export const releasedSite = () => ({
  '/robots.txt': text('User-agent: *\nDisallow: /private'),
  '/sitemap.xml': text('http://otters.test/listed'),
  '/': `<html lang=en><p>An otter at home.</p>${links('/a', '/private', '/offer.pdf', '/gone', '/late', '/copy', '/a?print', '/File:Otter.jpg')}`,
  '/listed': '<html lang=en><p>An otter in the sitemap.</p>',
  '/a': '<html lang=en><link rel=canonical href=/a><p>The otter swims. The otter swims.</p>',
  '/late': `<html lang=en><p>A late otter.</p>${links('/private', '/last')}`,
  '/copy': '<html lang=en><p>An <b>otter</b> in the sitemap.</p>',
  '/a?print': '<html lang=en><link rel=canonical href=/a><p>The otter swims. The otter swims. Printed</p>',
  '/File:Otter.jpg': reply('<html lang=en><p>A photo of an otter.</p>', HTML),
  '/last': '<html lang=en><p>The last otter.</p>',
});

import { randomFrom, zipfWords } from '../support/random.js';

const sentence = (random, length) => `${zipfWords(random, length, 5000).join(' ')}.`;

/** Each says "otter" once, in its first sentence. */
export const postsOf = (count) =>
  Array.from({ length: count }, (_, number) => {
    const random = randomFrom(number + 1);
    const lead = `An otter came on day ${number} of the trip. ${sentence(random, 14)} ${sentence(random, 12)}`;
    return {
      path: `/post-${number}`,
      title: `What we saw on day ${number}`,
      lead,
      rest: `${sentence(random, 4)} ${sentence(random, 20)}`,
    };
  });

export const NOINDEX = '<meta name="robots" content="noindex">';

export const pageOf = (title, main, head = '') =>
  `<html lang="en"><title>${title}</title>${head}<nav><a href="/">Home</a></nav><main><h1>${title}</h1>${main}</main><footer><p>The imprint of the club is at the harbour office.</p></footer>`;

const bodyOf = ({ lead, rest }) => `<p>${lead}</p><h2>Later on</h2><p>${rest}</p>`;

export const postPage = (post, after = '') => pageOf(post.title, `<article>${bodyOf(post)}</article>${after}`);

/** The ways in which themes show a post in an archive. */
export const TEASERS = {
  'whole posts': (post) => `<article><h2><a href="${post.path}">${post.title}</a></h2>${bodyOf(post)}</article>`,
  'excerpts that run headings in': ({ path, title, lead, rest }) =>
    `<article><h2><a href="${path}">${title}</a></h2><p>${lead} Later on ${rest.slice(0, -30)}… <a href="${path}">Continue reading ${title}</a></p></article>`,
  'cards that are links': ({ path, title, lead }) => `<a href="${path}"><h3>${title}</h3><p>${lead}</p></a>`,
  'cards with an empty link': ({ path, title, lead }) =>
    `<article><h2>${title}</h2><p>${lead.slice(0, -9)}...</p><a href="${path}"></a></article>`,
  'plain links and leads': ({ path, title, lead }) =>
    `<div><a href="${path}">${title}</a><div>3 May</div><div>${lead}</div></div>`,
  'only links': ({ path, title }) => `<li><a href="${path}">${title}</a> 2024-05-03`,
};

/** A home page with all the posts, and a tag's page with only the first, to which each post links. */
export function blogOf(posts, teaser, intro = '') {
  return {
    '/': pageOf('River notes', intro + posts.map(teaser).join('')),
    '/tag': pageOf('Tag: otters', teaser(posts[0])),
    ...Object.fromEntries(posts.map((post) => [post.path, postPage(post, '<p><a href="/tag">otters</a></p>')])),
  };
}

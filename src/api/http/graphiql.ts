import { readFile } from 'node:fs/promises';
import { renderGraphiQL } from '@graphql-yoga/render-graphiql';
import { packageFile } from '../../base/package-info.js';

const EXAMPLES = `# Press the play button and choose an example. A subscription's results are listed under "events" as they arrive.

subscription CountWords {
  countWords(uri: "http://example.com/", words: ["domain", "example", "in documentation"]) {
    word
    count
    source
  }
}

query WordCounts {
  wordCounts(uri: "http://example.com/", words: ["domain", "example"]) {
    word
    count
  }
}

query AboutAPage {
  page(uri: "http://example.com/") {
    title
    language
    totalWords
    topWords(first: 5, skipStopWords: true) {
      word
      count
    }
    contexts(word: "domain") {
      left
      match
      right
    }
  }
}

mutation StartASiteCount {
  startSiteCount(input: { uri: "http://example.com/", words: ["domain"] }) {
    id
  }
}

query MyQuota {
  rateLimit {
    pool
    remaining
    limit
    window
  }
}
`;

export async function renderExplorer(): Promise<string> {
  const options = { title: 'wordwire GraphiQL' };
  // Yoga's build ignores `defaultQuery`, and its `query` would override the one in a shared link.
  const query = `new URLSearchParams(location.search).get('query') ?? ${JSON.stringify(EXAMPLES)}`;
  const script = await readFile(packageFile('dist/web/graphiql-fetcher.js'), 'utf8');
  const fetcher = `(() => { ${script}; return wordwireFetcher; })()`;
  return renderGraphiQL(options).replace(
    JSON.stringify(options),
    (json) => `{ ...${json}, query: ${query}, fetcher: ${fetcher} }`,
  );
}

import { readFile } from 'node:fs/promises';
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

/** Everything is inline, so the page needs nothing from any other host, and may load nothing from one. */
export const GRAPHIQL_POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; style-src 'unsafe-inline'; img-src data:; font-src data:; worker-src blob:; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'";

export async function renderExplorer(): Promise<string> {
  // Nine megabytes of source, loaded only when someone looks.
  const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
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

const EXAMPLES = {
  wordwire: ['count example.com domain', 'count offer.docx --analysis', 'site example.com --analysis', 'serve'],
  count: [
    'count example.com domain "in documentation" --forms',
    'count report.pdf --top 50 --skip-stop-words',
    'count offer.docx --analysis',
    'count --files job/ --memory earlier.tmx --price 0.12',
    'count example.com --against example.org example.net --main',
    'count --urls pages.csv kayak canoe --csv > counts.csv',
    'count --urls pages.txt --words glossary.txt',
  ],
  watch: ['watch example.com "sold out" --every 5m'],
  watches: ['watches add example.com "sold out" --every 15m --webhook https://example.org/hook'],
  site: [
    'site example.com kayak --max-pages 1000 --strict',
    'site example.com --within /docs/ --documents --analysis --csv > quote.csv',
  ],
  search: ['index example.com', 'search \'domain -sale "in documentation"\''],
};

/** For the end of a command's help. */
export const examplesOf = (command: keyof typeof EXAMPLES): string =>
  `\nExamples:\n${EXAMPLES[command].map((line) => `  $ wordwire ${line}`).join('\n')}`;

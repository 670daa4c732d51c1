import { Command, InvalidArgumentError, Option } from 'commander';
import { ROLES } from '../access/callers/caller.js';
import { STANDARD_TIER } from '../access/limits/tier-rules.js';
import { badInput } from '../base/errors.js';
import { VERSION } from '../base/package-info.js';
import type { Flags } from '../config/load-settings.js';
import { millisecondsOf } from '../config/values.js';
import { BANDS, type BandWeights } from '../text/analysis/bands/pricing.js';
import { examplesOf } from './examples.js';
import { printJson } from './output.js';

// Each command's module loads when it runs, so that `count` doesn't pay for the server.

const NOT_WITH_COMPARING = ['urls', 'files', 'context', 'analysis'];

const whole = (min: number, max: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new InvalidArgumentError(`Expected a whole number from ${min} to ${max}.`);
};

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Not an InvalidArgumentError, which would print the line and the password in it. */
function headerLine(line: string, earlier: string[][] = []): string[][] {
  const colon = line.indexOf(':');
  if (colon < 1) throw badInput('Expected --header "Name: value".');
  return [...earlier, [line.slice(0, colon), line.slice(colon + 1)]];
}

function seconds(text: string): number {
  const value = millisecondsOf(text) / 1000;
  if (value <= 86_400) return value;
  throw new InvalidArgumentError('Expected a duration such as 30s or 5m, up to 1d.');
}

const everyOption = (): Option =>
  new Option('--every <duration>', 'how often to check, in seconds or as a duration such as 5m').argParser(seconds);

const AMOUNT = /^\d*\.?\d+$/;

function price(text: string): number {
  if (AMOUNT.test(text.replace(',', '.'))) return Number(text.replace(',', '.'));
  throw new InvalidArgumentError('Expected a number such as 0.12.');
}

function weights(text: string): Partial<BandWeights> {
  const pairs = text.split(',').map((pair) => pair.trim().toUpperCase().replace(/%$/, '').split('='));
  if (pairs.every(([band, percent = '']) => BANDS.some((known) => known === band) && AMOUNT.test(percent)))
    return Object.fromEntries(pairs.map(([band, percent]) => [band, Number(percent)]));
  throw new InvalidArgumentError(`Expected percentages such as REPEATED=25,FUZZY_95=40, for ${BANDS.join(', ')}.`);
}

function withQuoteOptions(target: Command): Command {
  const analysing = (flags: string, description: string): Option =>
    new Option(flags, description).implies({ analysis: true });
  return target
    .option('--analysis', 'show the figures for a translation quote: words by language, repetitions and match bands')
    .addOption(
      analysing('--memory <file>', 'a translation memory: TMX, XLIFF or an earlier text; may be repeated').argParser(
        collect,
      ),
    )
    .addOption(
      analysing('--target-language <code>', 'the language to translate into, such as de, if the files do not name it'),
    )
    .addOption(analysing('--price <amount>', 'the price of one new word; prints a quote').argParser(price))
    .addOption(
      analysing(
        '--weights <list>',
        'what each match band costs, in percent of --price, such as REPEATED=25,FUZZY_95=40',
      ).argParser(weights),
    );
}

function command(parent: Command, usage: string, description: string): Command {
  return parent
    .command(usage)
    .description(description)
    .optionsGroup('Settings (flags override environment variables, which override the config file):')
    .option('--config <file>', 'a YAML, JSON or JS config file')
    .option('--profile <name>', 'the profile to use from the config file')
    .option('--data-dir <folder>', 'the folder for keys, cached pages and other data (default: .wordwire)')
    .option('--allow-hosts <list>', 'private hosts, addresses or ranges that may be fetched')
    .optionsGroup('Options:');
}

function withFormats(target: Command): Command {
  return target.addOption(new Option('--json', 'print JSON').conflicts('csv')).option('--csv', 'print CSV');
}

function withListening(target: Command): Command {
  return target
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
    .option('--port <number>', 'the port to listen on (default: 4000)')
    .option('--log-level <level>', 'debug, info, warn, error or silent');
}

function renderMode(text: string): string {
  if (/^(?:auto|never|always)$/i.test(text)) return text.toLowerCase();
  throw new InvalidArgumentError('Expected auto, never or always. Without a value, --render must come last.');
}

const renderOption = (): Option =>
  new Option(
    '--render [when]',
    'render pages in a browser: always, never or auto; without this flag, only pages that need it',
  )
    .preset('always')
    .argParser(renderMode);

function withPartOptions(target: Command): Command {
  return target
    .option('--main', 'use only the main text, without menus and footers')
    .option('--select <css>', 'use only the elements that match this CSS selector')
    .option('--exclude <css>', 'leave out the elements that match this CSS selector')
    .addOption(renderOption());
}

/** What is counted on a page, and how words match. */
function withViewOptions(target: Command): Command {
  return withPartOptions(target)
    .addOption(new Option('--case', 'match upper and lower case as typed').conflicts(['forms', 'wildcard']))
    .addOption(new Option('--forms', "also count each word's inflections: go, goes, went").conflicts('wildcard'))
    .option('--wildcard', 'let * stand for any number of letters, and ? for one');
}

/** For the commands that count. */
function withCountOptions(target: Command): Command {
  return withViewOptions(withFormats(target)).option(
    '--header <line>',
    'a request header such as "Cookie: a=b", sent only to the origin of the URL; may be repeated',
    headerLine,
  );
}

export function createProgram(): Command {
  const program = new Command('wordwire')
    .description('Counts the words on web pages, in documents and across whole sites.')
    .version(VERSION)
    .addHelpText('after', examplesOf('wordwire'))
    .enablePositionalOptions();

  withListening(command(program, 'serve', 'run the GraphQL service')).action(async (flags) =>
    (await import('./commands/serve.js')).serve(flags),
  );

  withQuoteOptions(
    withCountOptions(
      command(
        program,
        'count [url|file|-] [word...]',
        'count words or phrases, or list the top words; needs no server',
      ),
    ),
  )
    .addOption(
      new Option('--urls <file>', 'count each URL in this text or CSV file; all arguments are then words').conflicts(
        'context',
      ),
    )
    .addOption(
      new Option('--files <path...>', 'count files and folders together; words come before this flag').conflicts([
        'urls',
        'context',
        'header',
      ]),
    )
    .option('--words <file>', 'also count the words listed in this text or CSV file')
    .option('--strict', 'with --urls or --files, exit with status 3 if the count is incomplete')
    .option('--context', 'show each occurrence with the words around it')
    .addOption(
      new Option('--collocates', 'show the words that often appear near each word').conflicts(NOT_WITH_COMPARING),
    )
    .addOption(
      new Option(
        '--against <address...>',
        'show the words that the page uses more, and less, than these pages or files do',
      ).conflicts([...NOT_WITH_COMPARING, 'collocates', 'case', 'wildcard']),
    )
    .option('--top <number>', 'how many top words, keywords or collocates to show', whole(1, 1e7), 20)
    .option('--skip-stop-words', 'leave stop words, such as "the", out of those lists')
    .addHelpText('after', examplesOf('count'))
    .action(async (first, rest, flags) =>
      (await import('./commands/count-command.js')).countCommand(first === undefined ? [] : [first, ...rest], flags),
    );

  withCountOptions(
    command(program, 'watch <url> <word...>', 'print the counts on a page, then each change until you stop it'),
  )
    .addOption(everyOption().default(60, '1m'))
    .addHelpText('after', examplesOf('watch'))
    .action(async (target, words, flags) => (await import('./commands/watch.js')).watch(target, words, flags));

  const watches = program.command('watches').description('manage the watches that the server keeps checking');
  withViewOptions(command(watches, 'add <url> <word...>', "store a watch, and print its id and its webhook's secret"))
    .addOption(everyOption().default(3600, '1h'))
    .option('--webhook <url>', 'send each change to this address as a signed POST')
    .option('--json', 'print JSON')
    .addHelpText('after', examplesOf('watches'))
    .action(async (target, words, flags) => (await import('./commands/watches.js')).addWatch(target, words, flags));
  withFormats(command(watches, 'list', 'list all stored watches, with their counts and state')).action(async (flags) =>
    (await import('./commands/watches.js')).listWatches(flags),
  );
  command(watches, 'remove <id>', 'delete a watch and its history').action(async (id, flags) =>
    (await import('./commands/watches.js')).removeWatch(id, flags),
  );

  withQuoteOptions(
    withCountOptions(command(program, 'site <url> [word...]', 'count a whole site, obeying its robots.txt')),
  )
    .option(
      '--max-pages <number>',
      'the most pages to count; duplicates and skipped pages do not use it up',
      whole(1, 1e6),
      100,
    )
    .option('--within <path>', 'count only paths with this prefix, such as /docs/; may be repeated', collect)
    .option('--without <path>', 'leave out paths with this prefix; may be repeated', collect)
    .option('--documents', 'also count linked PDF and office files')
    .option('--strict', 'exit with status 3 if the count is incomplete')
    .option('--index', 'also make the pages searchable')
    .option('--words <file>', 'also count the words listed in this text or CSV file')
    .addHelpText('after', examplesOf('site'))
    .action(async (target, words, flags) => (await import('./commands/site.js')).site(target, words, flags));

  withPartOptions(command(program, 'index <url...>', 'make pages searchable'))
    .option('--remove', 'remove the pages from the search index instead')
    .action(async (targets, flags) => (await import('./commands/search.js')).index(targets, flags));

  withFormats(command(program, 'search <query...>', 'search the indexed pages, e.g. \'otter -sea "river bank"\''))
    .option('--first <number>', 'how many hits to show', whole(1, 1000), 10)
    .option('--offset <number>', 'how many hits to skip', whole(0, 1e6), 0)
    .option('--exact', 'do not correct typing errors')
    .option('--sounds-like', 'also find words that sound alike in English')
    // `-word` excludes a word.
    .allowUnknownOption()
    .addHelpText('after', examplesOf('search'))
    .action(async (query, flags) => (await import('./commands/search.js')).search(query, flags));

  command(program, 'reindex', 'rebuild the search index from the stored pages, with no download').action(
    async (flags) => (await import('./commands/search.js')).reindex(flags),
  );

  const keys = program.command('keys').description('manage API keys, also while the server runs');
  command(keys, 'create <name>', 'create an API key and print it; it is shown only once')
    .option('--tier <tier>', 'the set of quotas that applies to the key', STANDARD_TIER)
    .addOption(new Option('--role <role>', 'what the key may do').choices(ROLES).default('writer'))
    .action(async (name, flags) => (await import('./commands/keys.js')).createKey(name, flags));
  withFormats(command(keys, 'list', 'list the keys')).action(async (flags) =>
    (await import('./commands/keys.js')).listKeys(flags),
  );
  command(keys, 'revoke <name|id|key>', 'revoke a key and its tokens, and end their subscriptions').action(
    async (reference, flags) => (await import('./commands/keys.js')).revokeKey(reference, flags),
  );

  command(program, 'backup <file>', 'save keys, tokens, indexed pages and watches, also while the server runs').action(
    async (file, flags) => (await import('./commands/backup.js')).backup(file, flags),
  );
  command(program, 'restore <file>', 'add the contents of a backup to the store; safe to repeat').action(
    async (file, flags) => (await import('./commands/backup.js')).restore(file, flags),
  );

  withListening(command(program, 'config', 'print the effective settings, with secrets hidden')).action(
    async (flags: Flags) => {
      const { loadSettings } = await import('../config/load-settings.js');
      printJson((await loadSettings(flags, process.env)).printable);
    },
  );

  return program;
}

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
    .option('--analysis', "a translator's figures: words by language and by match band, and repetitions")
    .addOption(
      analysing('--memory <file>', 'a TMX, XLIFF or earlier text to match against; may be repeated').argParser(collect),
    )
    .addOption(analysing('--target-language <code>', "such as de: chooses a memory's units where the files name none"))
    .addOption(analysing('--price <amount>', 'price the bands at this much for a new word').argParser(price))
    .addOption(
      analysing('--weights <list>', 'what bands cost in percent, such as REPEATED=25,FUZZY_95=40').argParser(weights),
    );
}

function command(parent: Command, usage: string, description: string): Command {
  return parent
    .command(usage)
    .description(description)
    .optionsGroup('Settings (flags beat the environment, which beats the file):')
    .option('--config <file>', 'a YAML, JSON or JS config file')
    .option('--profile <name>', 'a profile in that file')
    .option('--data-dir <folder>', 'the folder of the embedded store')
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
  throw new InvalidArgumentError('Expected auto, never or always. Put a bare --render last.');
}

const renderOption = (): Option =>
  new Option('--render [when]', 'use a browser: always, never, or (without this flag) auto')
    .preset('always')
    .argParser(renderMode);

function withPartOptions(target: Command): Command {
  return target
    .option('--main', 'only the main text, without menus and footers')
    .option('--select <css>', 'only the elements that match')
    .option('--exclude <css>', 'not the elements that match')
    .addOption(renderOption());
}

/** What is counted on a page, and how words match. */
function withViewOptions(target: Command): Command {
  return withPartOptions(target)

    .addOption(new Option('--case', 'match upper and lower case as typed').conflicts(['forms', 'wildcard']))
    .addOption(new Option('--forms', "also count each word's inflections: go, goes, went").conflicts('wildcard'))
    .option('--wildcard', 'read * as any run of letters, and ? as one');
}

/** For the commands that count. */
function withCountOptions(target: Command): Command {
  return withViewOptions(withFormats(target)).option(
    '--header <line>',
    'such as "Cookie: a=b", sent only to the origin named; may be repeated',
    headerLine,
  );
}

export function createProgram(): Command {
  const program = new Command('wordwire')
    .description('Counts the words on web pages.')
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
      new Option('--urls <file>', 'count each address in a list or CSV file; all arguments are then words').conflicts(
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
    .option('--words <file>', 'also count the words in a list or CSV file')
    .option('--strict', 'with --urls or --files, exit with status 3 if the count is incomplete')
    .option('--context', 'show each occurrence with the words around it')
    .addOption(new Option('--collocates', 'show the words that stand near each word').conflicts(NOT_WITH_COMPARING))
    .addOption(
      new Option(
        '--against <address...>',
        'show the words that it uses more, and less, than other pages or files do',
      ).conflicts([...NOT_WITH_COMPARING, 'collocates', 'case', 'wildcard']),
    )
    .option('--top <number>', 'how many top words, keywords or collocates', whole(1, 1e7), 20)
    .option('--skip-stop-words', "leave the language's function words out of those")
    .addHelpText('after', examplesOf('count'))
    .action(async (first, rest, flags) =>
      (await import('./commands/count-command.js')).countCommand(first === undefined ? [] : [first, ...rest], flags),
    );

  withCountOptions(command(program, 'watch <url> <word...>', 'print counts, then each change'))
    .option('--every <duration>', 'how often to check: seconds, or such as 5m', seconds, 60)
    .addHelpText('after', examplesOf('watch'))
    .action(async (target, words, flags) => (await import('./commands/watch.js')).watch(target, words, flags));

  const watches = program.command('watches').description('manage the watches that the server keeps checking');
  withViewOptions(command(watches, 'add <url> <word...>', "store a watch, and print its id and its webhook's secret"))
    .option('--every <duration>', 'how often to check: seconds, or such as 5m', seconds, 3600)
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
      'how many pages to count; duplicates and skipped pages are not among them',
      whole(1, 1e6),
      100,
    )
    .option('--within <path>', 'only paths that start so, such as /docs/; may be repeated', collect)
    .option('--without <path>', 'no paths that start so; may be repeated', collect)
    .option('--documents', 'also count linked PDF and office files')
    .option('--strict', 'exit with status 3 if the count is incomplete')
    .option('--index', 'also make the pages searchable')
    .option('--words <file>', 'also count the words in a list or CSV file')
    .addHelpText('after', examplesOf('site'))
    .action(async (target, words, flags) => (await import('./commands/site.js')).site(target, words, flags));

  withPartOptions(command(program, 'index <url...>', 'make pages searchable'))
    .option('--remove', 'take them out of the index instead')
    .action(async (targets, flags) => (await import('./commands/search.js')).index(targets, flags));

  withFormats(command(program, 'search <query...>', 'search the indexed pages, e.g. \'otter -sea "river bank"\''))
    .option('--first <number>', 'how many hits', whole(1, 1000), 10)
    .option('--offset <number>', 'how many hits to pass over', whole(0, 1e6), 0)
    .option('--exact', 'never correct a spelling')
    .option('--sounds-like', 'also find words that sound alike in English')
    // `-word` excludes a word.
    .allowUnknownOption()
    .addHelpText('after', examplesOf('search'))
    .action(async (query, flags) => (await import('./commands/search.js')).search(query, flags));

  command(program, 'reindex', 'rebuild the word index from the indexed pages').action(async (flags) =>
    (await import('./commands/search.js')).reindex(flags),
  );

  const keys = program.command('keys').description('manage API keys, also while the server runs');
  command(keys, 'create <name>', 'make a key and print it, this once')
    .option('--tier <tier>', 'its tier of limits', STANDARD_TIER)
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).default('writer'))
    .action(async (name, flags) => (await import('./commands/keys.js')).createKey(name, flags));
  withFormats(command(keys, 'list', 'list the keys')).action(async (flags) =>
    (await import('./commands/keys.js')).listKeys(flags),
  );
  command(keys, 'revoke <name|id|key>', 'end a key, its tokens and their subscriptions').action(
    async (reference, flags) => (await import('./commands/keys.js')).revokeKey(reference, flags),
  );

  command(program, 'backup <file>', 'save keys, tokens, indexed pages and watches, also while the server runs').action(
    async (file, flags) => (await import('./commands/backup.js')).backup(file, flags),
  );
  command(program, 'restore <file>', 'add what a backup holds to the store; safe to repeat').action(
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

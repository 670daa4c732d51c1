import { once, onFirstUse } from '../../base/lazy.js';
import { fold } from '../words/fold.js';

type Lists = typeof import('stopword');

const library = onFirstUse<Lists>('stopword');

/** By BCP 47 tag, the library's name for the list. The additions are everyday function words that the library's shorter lists leave out. */
const LISTS: Readonly<Record<string, [Exclude<keyof Lists, 'removeStopwords' | 'default'>, additions?: string]>> = {
  en: [
    'eng',
    `not no so she its it's will when why been just does don't doesn't didn't can't won't isn't i'm i've you're we're
     that's there's us may shall nor off down again once few own whom whose having doing until against during without
     let's shan't ain't cannot`,
  ],
  de: ['deu'],
  fr: ['fra', "a à l d n s c j qu c'est d'un d'une qu'il n'est ne pas plus un une de du au aux cette se sur été y"],
  es: [
    'spa',
    `al como cuando del desde donde el ella ellos en entre era es esa ese eso esta está están este esto fue ha han hasta
     hay las le les lo los más me mi muy ni no nos o para pero por porque que qué se ser si sí sin sobre son su sus
     también te tiene todo todos tu un una uno y ya yo`,
  ],
  pt: ['por', 'o a os as um uma é não do da dos das no na nos nas ao à em de e que se por para com foi são seu sua'],
  it: ['ita'],
  nl: ['nld'],
  sv: ['swe'],
  da: ['dan'],
  nb: ['nob'],
  fi: ['fin'],
  pl: ['pol'],
  cs: ['ces'],
  sk: ['slk'],
  sl: ['slv'],
  hr: ['hrv'],
  hu: ['hun'],
  ro: ['ron'],
  tr: ['tur'],
  et: ['est'],
  lv: ['lav'],
  lt: ['lit'],
  ca: ['cat'],
  gl: ['glg'],
  eu: ['eus'],
  ga: ['gle'],
  af: ['afr'],
  eo: ['epo'],
  la: ['lat'],
  id: ['ind'],
  ms: ['msa'],
  vi: ['vie'],
  fil: ['tgl'],
  sw: ['swa'],
  ru: ['rus'],
  uk: ['ukr', 'і в у на з не що до за та це як для від'],
  bg: ['bul'],
  el: ['ell'],
  hy: ['hye'],
  he: ['heb'],
  ar: ['ara'],
  fa: ['fas'],
  ur: ['urd'],
  hi: ['hin'],
  mr: ['mar'],
  bn: ['ben'],
  gu: ['guj'],
  pa: ['panGu'],
  th: ['tha'],
  my: ['mya'],
  zh: ['zho'],
  ja: ['jpn'],
  ko: ['kor'],
};

export const STOP_LISTS = Object.keys(LISTS);

const NO_LISTS: readonly string[] = [];
const NO_WORDS: ReadonlySet<string> = new Set();
const wordsByList = new Map<string, ReadonlySet<string>>();

/** Folded. Empty for a language without a list. */
export function wordsOnList(list: string): ReadonlySet<string> {
  const known = wordsByList.get(list);
  if (known) return known;
  const [name, additions] = (Object.hasOwn(LISTS, list) && LISTS[list]) || [];
  if (!name) return NO_WORDS;
  const words = new Set([...library()[name], ...(additions?.split(/\s+/) ?? [])].map(fold));
  wordsByList.set(list, words);
  return words;
}

const listsByWord = once(() => {
  const lists = new Map<string, string[]>();
  for (const list of STOP_LISTS)
    for (const word of wordsOnList(list)) lists.set(word, [...(lists.get(word) ?? []), list]);
  return lists;
});

/** The languages whose lists have a folded word. */
export const listsWith = (key: string): readonly string[] => listsByWord().get(key) ?? NO_LISTS;

import lists from 'stopword';
import { once } from '../base/once.js';
import { fold } from '../words/fold.js';

/** By BCP 47 tag. The additions are everyday function words that the library's shorter lists leave out. */
const LISTS: Readonly<Record<string, readonly (readonly string[] | string)[]>> = {
  en: [
    lists.eng,
    `not no so she its it's will when why been just does don't doesn't didn't can't won't isn't i'm i've you're we're
     that's there's us may shall nor off down again once few own whom whose having doing until against during without
     let's shan't ain't cannot`,
  ],
  de: [lists.deu],
  fr: [lists.fra, "a à l d n s c j qu c'est d'un d'une qu'il n'est ne pas plus un une de du au aux cette se sur été y"],
  es: [
    lists.spa,
    `al como cuando del desde donde el ella ellos en entre era es esa ese eso esta está están este esto fue ha han hasta
     hay las le les lo los más me mi muy ni no nos o para pero por porque que qué se ser si sí sin sobre son su sus
     también te tiene todo todos tu un una uno y ya yo`,
  ],
  pt: [
    lists.por,
    'o a os as um uma é não do da dos das no na nos nas ao à em de e que se por para com foi são seu sua',
  ],
  it: [lists.ita],
  nl: [lists.nld],
  sv: [lists.swe],
  da: [lists.dan],
  nb: [lists.nob],
  fi: [lists.fin],
  pl: [lists.pol],
  cs: [lists.ces],
  sk: [lists.slk],
  sl: [lists.slv],
  hr: [lists.hrv],
  hu: [lists.hun],
  ro: [lists.ron],
  tr: [lists.tur],
  et: [lists.est],
  lv: [lists.lav],
  lt: [lists.lit],
  ca: [lists.cat],
  gl: [lists.glg],
  eu: [lists.eus],
  ga: [lists.gle],
  af: [lists.afr],
  eo: [lists.epo],
  la: [lists.lat],
  id: [lists.ind],
  ms: [lists.msa],
  vi: [lists.vie],
  fil: [lists.tgl],
  sw: [lists.swa],
  ru: [lists.rus],
  uk: [lists.ukr, 'і в у на з не що до за та це як для від'],
  bg: [lists.bul],
  el: [lists.ell],
  hy: [lists.hye],
  he: [lists.heb],
  ar: [lists.ara],
  fa: [lists.fas],
  ur: [lists.urd],
  hi: [lists.hin],
  mr: [lists.mar],
  bn: [lists.ben],
  gu: [lists.guj],
  pa: [lists.panGu],
  th: [lists.tha],
  my: [lists.mya],
  zh: [lists.zho],
  ja: [lists.jpn],
  ko: [lists.kor],
};

export const STOP_LISTS = Object.keys(LISTS);

const NO_LISTS: readonly string[] = [];
const NO_WORDS: ReadonlySet<string> = new Set();
const wordsByList = new Map<string, ReadonlySet<string>>();

/** Folded. Empty for a language without a list. */
export function wordsOnList(list: string): ReadonlySet<string> {
  const known = wordsByList.get(list);
  if (known) return known;
  const parts = Object.hasOwn(LISTS, list) ? LISTS[list] : undefined;
  if (!parts) return NO_WORDS;
  const words = new Set(parts.flatMap((part) => (typeof part === 'string' ? part.split(/\s+/) : part)).map(fold));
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

import { byFigure, type WordList } from './word-list.js';

export interface Keyword {
  word: string;
  count: number;
  otherCount: number;
  logLikelihood: number;
  logRatio: number;
}

/** The words that one text uses more than another, or less: Rayson and Garside's log-likelihood, and Hardie's log ratio. */
export function keywordsOf(own: WordList, other: WordList, isLacking: boolean, first: number): Keyword[] {
  const [total, otherTotal] = [own.totalWords, other.totalWords];
  const using = isLacking ? other : own;
  const keywords: Keyword[] = [];
  for (const [key, { word }] of using.words) {
    const [count, otherCount] = [own.words.get(key)?.count ?? 0, other.words.get(key)?.count ?? 0];
    const lead = count * otherTotal - otherCount * total;
    if ((isLacking ? -lead : lead) <= 0 || using.skips(key)) continue;
    const rate = (count + otherCount) / (total + otherTotal);
    const surprise = (seen: number, among: number): number => (seen > 0 ? seen * Math.log(seen / (among * rate)) : 0);
    const logLikelihood = 2 * (surprise(count, total) + surprise(otherCount, otherTotal));
    const logRatio = Math.log2((count || 0.5) / total / ((otherCount || 0.5) / otherTotal));
    keywords.push({ word, count, otherCount, logLikelihood, logRatio });
  }
  return keywords.sort(byFigure(({ logLikelihood }) => logLikelihood)).slice(0, first);
}

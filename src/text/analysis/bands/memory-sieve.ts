import { sourceOf, type Translation, type Unit } from '../../formats/translation/units.js';
import { wordingsOf } from '../../formats/translation/write-units.js';
import type { LanguageRun } from '../../words/language-runs.js';
import { unwrapped } from '../../words/splitting/wrap.js';
import { forEachSegment } from '../segments.js';
import { JobFilter } from './job-filter.js';
import { type JobProfile, primaryLanguageOf, type Share, type Sieved } from './memory-share.js';

/** Goes through a memory, or a part of one, and keeps the segments that can match a job. */
export class MemorySieve {
  readonly result: Sieved;
  private readonly filter: JobFilter;

  constructor(private readonly job: JobProfile) {
    this.filter = new JobFilter(job.filter);
    const share = (): Share => ({ units: 0, segments: [], sourceLanguage: null, targetLanguage: null });
    this.result = { units: 0, hasTranslations: false, untranslated: share(), byTarget: job.targetLanguages.map(share) };
  }

  /** For an earlier version of a text, whose segments are its units. */
  addText(text: string, runs: readonly LanguageRun[]): void {
    const { result } = this;
    for (const segment of this.segmentsOf(text, runs, () => result.units++)) result.untranslated.segments.push(segment);
    result.untranslated.units = result.units;
  }

  readonly addUnit = (unit: Unit): void => {
    const { result, job } = this;
    for (const segment of unit.segments) {
      const source = { language: unit.language, text: sourceOf(segment) };
      if (!/\S/.test(source.text)) continue;
      result.units++;
      result.hasTranslations ||= segment.translations.length > 0;
      if (!result.hasTranslations) this.keep(result.untranslated, source, unit, true);
      const sides = [source, ...segment.translations.filter(({ isDraft }) => !isDraft)];
      for (const [index, target] of job.targetLanguages.entries())
        this.addSides(sides, target, result.byTarget[index] as Share, unit);
    }
  };

  private addSides(sides: Translation[], target: string | null, share: Share, unit: Unit): void {
    const { sourceLanguages } = this.job;
    const languageOf = ({ language }: Translation): string | null => primaryLanguageOf(language);
    const isInJobs = (side: Translation): boolean => sourceLanguages.includes(languageOf(side) ?? '');
    const sources = sides.some(isInJobs) ? sides.filter(isInJobs) : this.possibleSources(sides);
    let isUsed = false;
    for (const source of sources) {
      const others = sides.filter((side) => side !== source);
      const translation = others.find((side) => !target || (languageOf(side) ?? target) === target);
      if (!translation) continue;
      const mayBeJobs = isInJobs(source) || sourceLanguages.length === 0 || !languageOf(source);
      if (!this.keep(share, source, unit, mayBeJobs, isUsed)) continue;
      isUsed = true;
      share.targetLanguage ??= languageOf(translation);
    }
  }

  /** For a unit with no side that is known to be in the job's language. */
  private possibleSources(sides: Translation[]): Translation[] {
    // A PO file does not name its source language, which is then the likeliest to be the job's.
    if (this.job.sourceLanguages.length > 0 && !primaryLanguageOf(sides[0]?.language)) return sides.slice(0, 1);
    // A short job's language is not known, or is a guess. A side in the wrong one matches nothing anyway.
    return sides;
  }

  /** True when the unit counts as used. */
  private keep(share: Share, { text, language }: Translation, unit: Unit, isUsed: boolean, isCounted = false): boolean {
    const runs = [{ start: 0, language: primaryLanguageOf(language) }];
    const lines = wordingsOf({ pieces: [{ text }] }, unit).map((pieces) =>
      sourceOf({ pieces }).replace(/\s+/g, ' ').trim(),
    );
    const kept = lines.flatMap((line) => this.segmentsOf(line, runs));
    if (!isUsed && kept.length === 0) return false;
    for (const segment of kept) share.segments.push(segment);
    if (!isCounted) share.units++;
    share.sourceLanguage ??= primaryLanguageOf(language);
    return true;
  }

  /** A line is a segment too, even where the rules for its language would part it. */
  private segmentsOf(text: string, runs: readonly LanguageRun[], onSentence?: () => void): string[] {
    const all = new Set(text.split('\n').map(unwrapped));
    forEachSegment({ text, runs }, (_id, _words, start, end) => {
      all.add(unwrapped(text.slice(start, end).trim()));
      onSentence?.();
    });
    return [...all].filter((segment) => segment !== '' && this.filter.mayMatch(segment));
  }
}

import { bucketOf, combined, Features, featureKinds, hashOf } from './features.js';
import { type Morphology, sharedStartOf } from './morphology.js';

export const WORD_FEATURE = featureKinds(
  'attested',
  'attestedShare',
  'inTable',
  'inDictionary',
  'dictionaryRule',
  'dictionaryParadigm',
  'dictionarySize',
  'lemmaOfItsLemma',
  'knownBehindPrefix',
  'knownAsLastPart',
  'knownAsStart',
  'secondStep',
  'secondStepKnown',
  'ruleChance',
  'rule',
  'isItself',
  'ownLength',
  'lemmaEnding',
  'lemmaLength',
  'lemmaCount',
  'lemmaClass',
  'ruleForClass',
  'lemmaIsOnlyAForm',
  'lemmaIsListed',
  'lemmaIsHeadword',
  'ruleToHeadword',
  'lemmaIsInflected',
  'looksLikeLemma',
);
const F = WORD_FEATURE;
const [ATTESTED, IN_TABLE, DICTIONARY] = [1, 2, 3];
const IS = { ATTESTED: 1, IN_DICTIONARY: 2 };
const MIN_CHANCE = { prefix: 0.01, lemma: 0.001, step: 0.02 };
/** Of a word whose lemmas are listed: the endings then only add the likeliest others. */
const MIN_CHANCE_BESIDE_LISTED = 0.03;
const MIN_LAST_PART = 4;
const MIN_IRREGULAR_STEM = 3;
/** A treebank that now and then takes a participle for an adjective does not part it from its verb. */
const MIN_COUNT_AGAINST_TABLE = 3;
const MIN_ENDINGS_AGAINST_TABLE = 3;

/** A lemma that a word may have. */
export class Candidate extends Features {
  /** The chance that the rules of beginnings and endings give it. */
  ruleChance = 0;
  /** The same when two endings come off. */
  secondChance = 0;
  /** Equal for all that differ from their words in the same way. */
  rule = 0;
  isListed = false;
  /** The tables or an exact dictionary say so. */
  isCertain = false;

  constructor(readonly lemma: string) {
    super();
  }
}

class Candidates {
  readonly all = new Map<string, Candidate>();

  constructor(readonly word: string) {
    this.of(word);
  }

  of(lemma: string): Candidate {
    const known = this.all.get(lemma);
    if (known) return known;
    const candidate = new Candidate(lemma);
    const shared = sharedStartOf(this.word, lemma);
    candidate.rule = combined(hashOf(this.word, shared), hashOf(lemma, shared));
    this.all.set(lemma, candidate);
    return candidate;
  }
}

/** The lemmas that `word` may have, each with its features. */
export function candidatesOf(word: string, morphology: Morphology): Candidate[] {
  const candidates = new Candidates(word);
  const tabled = morphology.tabledLemmasOf(word);
  const sources = addListed(candidates, tabled, morphology);
  for (const lemma of tabled ?? []) candidates.of(lemma).isCertain = true;
  if (tabled && morphology.dictionary.packed.isExact) {
    const listed = [...candidates.all.values()].filter(({ isListed }) => isListed);
    if (listed.length === 1) return listed;
  }
  addByRules(candidates, morphology, sources > 0 ? MIN_CHANCE_BESIDE_LISTED : MIN_CHANCE.lemma);
  if (!(sources & IS.ATTESTED)) addSecondSteps(candidates, morphology);
  if (sources === 0) addByLastPart(candidates, morphology);
  // Where there is a dictionary, a word that it lacks is more often a name: "Bellevue" is no form of "be".
  if (sources === 0 && morphology.dictionary.packed.stems === '') addByStart(candidates, morphology);
  const all = [...candidates.all.values()].filter(
    ({ isListed, lemma }) => isListed || (!tabled && mayGuess(word, lemma, sources, morphology)),
  );
  for (const candidate of all) describe(candidate, word, sources, morphology);
  return all;
}

function mayGuess(word: string, lemma: string, sources: number, { tables, dictionary }: Morphology): boolean {
  if (lemma === word) return true;
  if (dictionary.packed.regularEndings?.every((ending) => !word.endsWith(ending))) return false;
  // The Spanish "vidas" looks like a participle of "ver", but the dictionary knows better.
  const isShortIrregular = tables.get(lemma)?.includes(lemma) && sharedStartOf(word, lemma) < MIN_IRREGULAR_STEM;
  return !(isShortIrregular && sources & IS.IN_DICTIONARY);
}

/** Gives a bit for each of the treebanks and the dictionary, if it has the word. */
function addListed(candidates: Candidates, tabled: string[] | undefined, { attested, dictionary }: Morphology): number {
  const { word } = candidates;
  const listed = (lemma: string): Candidate => Object.assign(candidates.of(lemma), { isListed: true });

  const mayAdd = (lemma: string): boolean => lemma === word || !dictionary.packed.isExact;
  const readings = (attested.get(word) ?? []).filter(
    ({ lemma, count }) => !tabled || tabled.includes(lemma) || (count >= MIN_COUNT_AGAINST_TABLE && mayAdd(lemma)),
  );
  const total = readings.reduce((sum, { count }) => sum + count, 0);
  for (const { lemma, count } of readings) {
    listed(lemma).add(F.attested);
    listed(lemma).add(F.attestedShare, bucketOf(total), count / total);
  }
  for (const lemma of tabled ?? []) listed(lemma).add(F.inTable, Number(lemma === word));
  const entries = dictionary.lemmasOf(word);
  for (const [lemma, { kind, endings }] of entries ?? []) {
    // Spelling dictionaries list irregular forms by themselves.
    if (tabled && endings.size < MIN_ENDINGS_AGAINST_TABLE) continue;
    const [candidate, isItself] = [listed(lemma), Number(lemma === word)];
    candidate.add(F.inDictionary);
    candidate.add(F.dictionaryRule, candidate.rule);
    candidate.add(F.dictionaryParadigm, combined(kind, isItself));
    candidate.add(F.dictionarySize, combined(bucketOf(endings.size - 1), isItself));
    // Spelling dictionaries list participles and the like as words of their own.
    for (const further of (!isItself && dictionary.lemmasOf(lemma)?.keys()) || [])
      if (!entries?.has(further)) candidates.of(further).add(F.lemmaOfItsLemma);
  }
  return (total > 0 ? IS.ATTESTED : 0) + (entries ? IS.IN_DICTIONARY : 0);
}

function addByRules(candidates: Candidates, morphology: Morphology, minChance: number): void {
  const { word } = candidates;
  for (const prefix of morphology.beginnings.rulesFor(word)) {
    const isPlain = prefix.cut === 0 && prefix.added === '';
    if (!isPlain && (prefix.chance < MIN_CHANCE.prefix || word.length - prefix.cut < 2)) continue;
    const rest = prefix.added + word.slice(prefix.cut);
    const candidateOf = (lemma: string): Candidate => {
      const candidate = candidates.of(lemma);
      if (!isPlain && !candidate.isListed) candidate.rule = hashOf(`${word.slice(0, prefix.cut)} ${prefix.added}`);
      return candidate;
    };
    for (const { cut, added, chance } of morphology.endings.rulesFor(rest)) {
      if (prefix.chance * chance < minChance) break;
      if (cut < rest.length) candidateOf(rest.slice(0, rest.length - cut) + added).ruleChance += prefix.chance * chance;
    }
    if (!isPlain)
      forEachListed(rest, morphology, (lemma, source) => {
        candidateOf(lemma).add(F.knownBehindPrefix, source);
        candidateOf(lemma).add(F.knownBehindPrefix, 0, Math.log(prefix.chance) / 3);
      });
  }
}

/** Endings pile up, so what is left when one is off may have another. */
function addSecondSteps(candidates: Candidates, morphology: Morphology): void {
  const { word } = candidates;
  for (const { lemma: step, ruleChance, isListed } of [...candidates.all.values()]) {
    const stepChance = isListed ? 1 : ruleChance;
    if (step === word || stepChance < MIN_CHANCE.step) continue;
    for (const { cut, added, chance } of morphology.endings.rulesFor(step)) {
      if (stepChance * chance < MIN_CHANCE.step) break;
      if (cut > 0 && cut < step.length - 1)
        candidates.of(step.slice(0, -cut) + added).secondChance += stepChance * chance;
    }
    if (!isListed)
      forEachListed(
        step,
        morphology,
        (lemma, source) => lemma !== step && candidates.of(lemma).add(F.secondStepKnown, source),
      );
  }
}

/** A known form with more endings on it. */
function addByStart(candidates: Candidates, { attested, tables }: Morphology): void {
  const { word } = candidates;
  for (let length = word.length - 1, found = 0; length >= 2 && found < 2; length--) {
    const start = word.slice(0, length);
    const lemma = attested.get(start)?.[0]?.lemma ?? tables.get(start)?.[0];
    if (lemma === undefined) continue;
    const candidate = candidates.of(lemma);
    candidate.add(F.knownAsStart, combined(found++, Math.min(length, 5)));
    candidate.add(F.knownAsStart, hashOf(word, length));
    candidate.add(F.knownAsStart, hashOf(word.slice(length, length + 2)) + 1);
  }
}

/** A compound inflects as its last part does. */
function addByLastPart(candidates: Candidates, morphology: Morphology): void {
  const { word } = candidates;
  for (let at = 2, isFound = false; at <= word.length - MIN_LAST_PART && !isFound; at++) {
    forEachListed(word.slice(at), morphology, (lemma, source) => {
      isFound = true;
      candidates.of(word.slice(0, at) + lemma).add(F.knownAsLastPart, combined(source, bucketOf(word.length - at - 3)));
    });
  }
}

function forEachListed(word: string, morphology: Morphology, visit: (lemma: string, source: number) => void): void {
  for (const { lemma } of morphology.attested.get(word) ?? []) visit(lemma, ATTESTED);
  for (const lemma of morphology.tables.get(word) ?? []) visit(lemma, IN_TABLE);
  for (const lemma of morphology.dictionary.lemmasOf(word)?.keys() ?? []) visit(lemma, DICTIONARY);
}

function describe(candidate: Candidate, word: string, sources: number, morphology: Morphology): void {
  const { lemma, rule, isListed } = candidate;
  const isItself = Number(lemma === word);
  const logChance = Math.log(candidate.ruleChance + MIN_CHANCE.lemma) / 3;
  candidate.add(F.ruleChance, -1, logChance);
  candidate.add(F.ruleChance, sources, logChance);
  candidate.add(F.rule, rule);
  if (candidate.secondChance > 0)
    candidate.add(F.secondStep, sources, Math.log(candidate.secondChance / MIN_CHANCE.lemma) / 3);
  candidate.add(F.lemmaEnding, hashOf(lemma, Math.max(lemma.length - 2, 0)));
  candidate.add(F.lemmaLength, Math.min(lemma.length, 6));
  const known = morphology.lemmas.get(lemma);
  if (known) {
    candidate.add(F.lemmaCount, combined(isItself, -1));
    candidate.add(F.lemmaCount, combined(isItself, bucketOf(known.count)));
    candidate.add(F.lemmaClass, combined(known.partOfSpeech, isItself));
    candidate.add(F.ruleForClass, combined(known.partOfSpeech, rule));
  }
  if (isItself) {
    candidate.add(F.isItself, sources);
    candidate.add(F.ownLength, Math.min(word.length, 7));
    return;
  }
  if (!known && morphology.attested.has(lemma)) candidate.add(F.lemmaIsOnlyAForm);
  if (morphology.tables.get(lemma)?.includes(lemma)) candidate.add(F.lemmaIsListed);
  const entries = isListed ? undefined : morphology.dictionary.lemmasOf(lemma);
  if (entries?.has(lemma)) {
    candidate.add(F.lemmaIsHeadword, sources);
    candidate.add(F.ruleToHeadword, rule);
  } else if (entries) candidate.add(F.lemmaIsInflected);
  const unchanged = morphology.endings.rulesFor(lemma).find(({ cut, added }) => cut === 0 && added === '');
  candidate.add(F.looksLikeLemma, 0, Math.log((unchanged?.chance ?? 0) + 0.01) / 3);
}

/** Seeded numbers in [0, 1). */
export function randomFrom(seed) {
  let state = seed >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

const SYLLABLES = [...'bdfgklmnprstvz'].flatMap((consonant) => [...'aeiou'].map((vowel) => consonant + vowel));

/** A made-up word for each rank, the common ones short. */
export function wordOfRank(rank) {
  let word = '';
  for (let rest = rank + SYLLABLES.length; rest > 0; rest = Math.floor(rest / SYLLABLES.length))
    word += SYLLABLES[rest % SYLLABLES.length];
  return word;
}

/** Words whose frequency falls with their rank, as Zipf's law has it for natural text. */
export function zipfWords(random, count, vocabulary) {
  return Array.from({ length: count }, () => wordOfRank(Math.floor(vocabulary ** random()) - 1));
}

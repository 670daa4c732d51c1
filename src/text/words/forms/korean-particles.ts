const FIRST_SYLLABLE = 0xac00;
const FINALS = 28;
const FINAL_RIEUL = 8;

type Follows = 'consonant' | 'vowel' | 'vowel or ㄹ' | 'any';

const listed = (follows: Follows, particles: string): [string, Follows][] =>
  particles.split(' ').map((particle) => [particle, follows]);

/** Particles, the plural and the copula, each with what the syllable before it ends in. The longest come first. */
const PARTICLES = [
  ...listed('consonant', '은 을 이 과 으로 으로서 으로써 이나 이랑 이며 이란 이라는 이라고 이라도 이에요 이었다'),
  ...listed('vowel', '는 를 가 와 랑 라는 라고 라도 예요 였다'),
  ...listed('vowel or ㄹ', '로 로서 로써'),
  ...listed(
    'any',
    '의 도 만 들 에 에서 에게 에게서 께 께서 한테 부터 까지 처럼 보다 마다 조차 마저 밖에 만큼 이다 입니다',
  ),
].sort(([a], [b]) => b.length - a.length);

/** Many nouns end in these syllables: 고양이, 휴가, 결과, 회의, 지도, 도로, 불만, 아들. */
const ALSO_IN_NOUNS = new Set('이 가 과 와 의 도 로 만 들'.split(' '));
/** These follow a noun, and hardly ever another particle. */
const MARKS_OF_A_NOUN = ['을', '를', '가', '이', '에', '에서'];

function mayFollow(stem: string, follows: Follows): boolean {
  const final = (stem.charCodeAt(stem.length - 1) - FIRST_SYLLABLE) % FINALS;
  if (follows === 'consonant') return final > 0;
  return follows === 'any' || final === 0 || (follows === 'vowel or ㄹ' && final === FINAL_RIEUL);
}

/** A Korean word without its particles. Where a syllable could be one or not, the page's other words decide. */
export function withoutParticles(word: string, isOnPage: (word: string) => boolean): string {
  if (!/[가-힣]$/.test(word)) return word;
  const isNoun = (stem: string): boolean => MARKS_OF_A_NOUN.some((mark) => isOnPage(stem + mark));
  for (const [particle, follows] of PARTICLES) {
    if (word.length <= particle.length || !word.endsWith(particle)) continue;
    const stem = word.slice(0, -particle.length);
    if (/[가-힣]$/.test(stem) && !mayFollow(stem, follows)) continue;
    if (ALSO_IN_NOUNS.has(particle)) {
      if (isNoun(word) && particle !== '들' && particle !== '만') continue;
      const isSubject = particle === '이' || particle === '가';
      if (stem.length === 1 && !isSubject && !isOnPage(stem) && !isNoun(stem)) continue;
    }
    return withoutParticles(stem, isOnPage);
  }
  return word;
}

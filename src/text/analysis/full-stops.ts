import { fold } from '../words/fold.js';
import { stopWordsOf } from './language.js';

const setOf = (words: string): Set<string> => new Set(words.split(/\s+/));

/** Something always follows these. Few are words in any language, so one list serves for all. */
const LEADING = setOf(`mr mrs ms messrs dr prof rev hon gen col capt lt sgt sen rep gov pres st mt fig figs vol vols pp
  ch chap sec eq ref approx vs cf viz e.g i.e incl excl dept tel
  hr hrn fr frl nr bzw ca vgl ggf evtl inkl exkl zzgl sog bspw abs abb bd kap geb dipl ing mag mio mrd z.b d.h u.a
  mme mlle mmes mgr ste av env sr sra srta sres dra dña ud uds lic pág núm avda exmo exma profa eng sig sigg dott avv
  arch pag dhr mevr mw drs ir bijv blz o.a t.ex bl.a f.eks kl np tzw tj ul im inż św m.in doc tzv např resp čl esim mm ks
  örn doç sn ул им св проф др см рис стр напр тов акад вул т.е т.к т.ч`);
/** These may also end a sentence, as an initial or a word with dots in it may. */
const TRAILING = setOf(
  'etc inc ltd co corp jr bros al usw str ecc enz osv itd itp atd apod jne vb руб тыс млн млрд гг',
);
/** Words of some language, unless a number follows. */
const BEFORE_NUMBER = setOf('no nos art p s n r č min max jan feb mar apr jun jul aug sep sept oct okt nov dec dez');
/** Languages in which a full stop makes an ordinal, and nouns have no capitals. */
const ORDINALS_BY_DOT = setOf('da nb nn no fi et lv is cs sk pl sl hr bs sr hu tr az');
const BEFORE_GERMAN_ORDINAL =
  /^(?:am|im|vom|zum|zur|beim|ins|ab|bis|seit|d(?:er|ie|as|e[mns])|(?:[msdk]?ein|ihr|unser|jed)(?:e[mnrs]?)?)$/;
const AFTER_GERMAN_ORDINAL =
  /^(?:januar|jänner|februar|märz|april|mai|juni|juli|august|september|oktober|november|dezember|jahrhunderts?|auflage|klasse|platz|stock|quartal)$/;
const LIST_NUMBER = /^\s*(?:§ ?)?(?:\d{1,3}(?:\.\d{1,3})*|[a-zA-Z](?:\.\d{1,3})*|[ivxIVX]{1,5})$/;
const LAST_TWO_WORDS =
  /(?:(\p{L}+) )?[^\s\p{L}\p{N}]{0,3}(?<![\p{L}\p{M}\p{N}'’./_])((?:[\p{L}\p{M}\p{N}]+\.)*[\p{L}\p{M}\p{N}]+)$/u;
const NEXT_WORD = /^[^\p{L}\p{N}]*([\p{L}\p{M}\p{N}]+)(\.)?/u;
const REACH = 30;

/** Whether the full stop at `at`, which a space follows, ends the segment that began at `start`. */
export function endsSegment(text: string, start: number, at: number, language: string | null): boolean {
  if (at - start < REACH && LIST_NUMBER.test(text.slice(start, at))) return false;
  const [, before = '', written = ''] = LAST_TWO_WORDS.exec(text.slice(Math.max(at - REACH, start), at)) ?? [];
  const [, following = '', nextStop] = NEXT_WORD.exec(text.slice(at + 1, at + REACH)) ?? [];
  const [word, next] = [fold(written), fold(following)];
  if (/^\d{1,3}$|^[IVX]{2,5}$/.test(written)) {
    if (ORDINALS_BY_DOT.has(language ?? '')) return stopWordsOf(language).has(next);
    const mayBeGerman = language === 'de' || language === null;
    return (
      !mayBeGerman || !(BEFORE_GERMAN_ORDINAL.test(fold(before)) || AFTER_GERMAN_ORDINAL.test(next) || /^\d/.test(next))
    );
  }
  if (BEFORE_NUMBER.has(word) && /^\d/.test(next)) return false;
  const isShort = TRAILING.has(word) || /^\p{L}$|^(?:\p{L}{1,2}\.)+\p{L}{1,2}$/u.test(word);
  // A new sentence mostly starts with a function word, and a name or a noun with none.
  const startsSentence = !nextStop && stopWordsOf(language).has(next);
  if (LEADING.has(word))
    return startsSentence && !word.includes('.') && written === word && !/^(?:bzw|vgl|vs|cf)$/.test(word);
  return !isShort || (startsSentence && !/^\p{L}\. $/u.test(text.slice(at - written.length - 3, at - written.length)));
}

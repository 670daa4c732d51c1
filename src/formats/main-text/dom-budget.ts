import { Parser } from 'htmlparser2';

const MAX_CHARACTERS = 8_000_000;
const MAX_NODES = 100_000;
const MAX_DEPTH = 256;
/** Readability walks each element's subtree from many of its ancestors, so its work grows with the depth squared. */
const MAX_WORK = 30_000_000;
const CHARACTERS_PER_NODE_OF_WORK = 100;

/** Whether a DOM of this page can be built and searched in bounded time. Nests tags just as linkedom will. */
export function fitsInDom(html: string): boolean {
  if (html.length > MAX_CHARACTERS) return false;
  let depth = 0;
  let nodes = 0;
  let work = 0;
  const fits = () => depth <= MAX_DEPTH && nodes <= MAX_NODES && work <= MAX_WORK;
  const add = (weight: number) => {
    nodes++;
    work += weight * depth * depth;
    if (!fits()) parser.pause();
  };
  const parser = new Parser({
    onopentagname() {
      depth++;
      add(1);
    },
    onclosetag: () => depth--,
    ontext: (text) => add(text.length / CHARACTERS_PER_NODE_OF_WORK),
    onattribute: () => add(0),
    oncomment: () => add(1),
  });
  parser.write(html);
  return fits();
}

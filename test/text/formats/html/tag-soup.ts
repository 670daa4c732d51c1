import fc from 'fast-check';

const BLOCKS = 'p p div div ul ol li li dl dt dd h1 h2 pre form section blockquote center fieldset legend hr br';
const INLINES = 'a a b b i em font nobr span span label x-y button img input wbr marquee';
const TABLES = 'table table tbody thead tr tr td td th caption';
const UNSEEN = 'template object video select body html head';
const RAW = 'script style title textarea noscript iframe xmp noembed';
const FOREIGN = 'svg g text tspan desc foreignObject';

export const TAG_SETS = {
  'blocks and inlines': `${BLOCKS} ${INLINES}`,
  'misnested formatting': 'a b i nobr font p div li span button',
  tables: `${TABLES} ${TABLES} p div b a span form input li`,
  'things not shown': `${UNSEEN} ${RAW} p div b li table td span input hr`,
  SVG: `${FOREIGN} svg svg p div span b title style`,
} as const;

const ODDITIES = ['<!-- c -->', '<!-->', '<!--', '-->', '<![CDATA[', ']]>', '</>', '<?x y>', '&amp;', '&eacute', '< '];
/** A hidden inline element can lose its content to a misnested end tag, which docs/counting.md lists as a limit. */
const HIDEABLE = /^(?:a|p|div|ul|li|dd|h1|form|button|img|br|table|tbody|tr|td|caption|select|body|svg)$/;
const HIDING = [' hidden', ' style="display:none"'];

/** Pages of tags in any order, with a different word at each place so that a lost or moved one shows. */
export function tagSoup(names: string): fc.Arbitrary<string> {
  const name = fc.constantFrom(...names.split(' '));
  const hideable = name.filter((tag) => HIDEABLE.test(tag));
  const token = fc.oneof(
    { weight: 12, arbitrary: name.map((tag) => `<${tag}${tag === 'a' ? ' href="#"' : ''}>`) },
    { weight: 2, arbitrary: fc.tuple(hideable, fc.constantFrom(...HIDING)).map(([tag, how]) => `<${tag}${how}>`) },
    { weight: 1, arbitrary: name.map((tag) => `<${tag}/>`) },
    { weight: 9, arbitrary: name.map((tag) => `</${tag}>`) },
    { weight: 14, arbitrary: fc.constantFrom('w#', 'w#', 'w#', ' w#', 'w# ', ' ') },
    { weight: 1, arbitrary: fc.constantFrom(...ODDITIES) },
  );
  return fc
    .tuple(fc.constantFrom('', '<!doctype html>'), fc.array(token, { minLength: 4, maxLength: 40, size: 'max' }))
    .map(([doctype, tokens]) => doctype + tokens.map((text, at) => numbered(text, at)).join(''));
}

function numbered(token: string, at: number): string {
  return token.replace(/^<a(?= [hs](?!ref)|\/)/, '<a href="#"').replace('#', String(at));
}

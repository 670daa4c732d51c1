import {
  type DocumentNode,
  type FragmentDefinitionNode,
  GraphQLError,
  type GraphQLResolveInfo,
  Kind,
  Lexer,
  parse,
  type SelectionSetNode,
  Source,
  TokenKind,
} from 'graphql';

const fieldCounts = new WeakMap<SelectionSetNode, number>();

/** How many fields a selection has at all depths, with its fragments spelled out. */
export function fieldsIn(set: SelectionSetNode | undefined, fragments: GraphQLResolveInfo['fragments']): number {
  if (!set) return 0;
  let count = fieldCounts.get(set);
  if (count !== undefined) return count;
  count = 0;
  for (const selection of set.selections) {
    const inner = selection.kind === Kind.FRAGMENT_SPREAD ? fragments[selection.name.value] : selection;
    count += 1 + fieldsIn(inner?.selectionSet, fragments);
  }
  fieldCounts.set(set, count);
  return count;
}

const MAX_TOKENS = 10_000;
const MAX_DEPTH = 20;
const MAX_ALIASES = 200;
const MAX_SELECTIONS = 1000;
/** Validation compares the arguments of fields with one name pair by pair. */
const MAX_REPEATS = 20;

const tooMuch = (limit: string): GraphQLError => new GraphQLError(`A query may have at most ${limit}.`);
const tooDeep = (): GraphQLError => tooMuch(`a depth of ${MAX_DEPTH}`);

export function fragmentsOf({ definitions }: DocumentNode): Map<string, FragmentDefinitionNode> {
  return new Map(
    definitions.flatMap((node) => (node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node]] : [])),
  );
}

/** Parses a document, and refuses one that would be costly even to validate. Fragments count wherever they are used. */
export function parseWithinLimits(source: string): DocumentNode {
  const document = parseBounded(source);
  const fragments = fragmentsOf(document);
  const open = new Set<SelectionSetNode>();
  const visited = new Set<SelectionSetNode>();
  const repeats = new Map<string, number>();
  let [selections, aliases] = [0, 0];

  function visit(set: SelectionSetNode | undefined, path: string, depth: number): void {
    // Validation reports a cycle of fragments.
    if (!set || open.has(set)) return;
    if (depth > MAX_DEPTH) throw tooDeep();
    open.add(set);
    visited.add(set);
    for (const selection of set.selections) {
      if (selection.kind === Kind.FIELD && selection.alias && ++aliases > MAX_ALIASES)
        throw tooMuch(`${MAX_ALIASES} aliases`);
      if (++selections > MAX_SELECTIONS) throw tooMuch(`${MAX_SELECTIONS} fields and fragment spreads`);
      if (selection.kind !== Kind.FIELD) {
        visit(
          (selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments.get(selection.name.value))?.selectionSet,
          path,
          depth,
        );
        continue;
      }
      const place = `${path}.${(selection.alias ?? selection.name).value}`;
      if (selection.arguments?.length) repeats.set(place, (repeats.get(place) ?? 0) + 1);
      if ((repeats.get(place) ?? 0) > MAX_REPEATS) throw tooMuch(`${MAX_REPEATS} repeats of a field with arguments`);
      visit(selection.selectionSet, place, depth + 1);
    }
    open.delete(set);
  }

  for (const kind of [Kind.OPERATION_DEFINITION, Kind.FRAGMENT_DEFINITION]) {
    for (const [index, definition] of document.definitions.entries()) {
      const isRoot = definition.kind === kind && 'selectionSet' in definition && !visited.has(definition.selectionSet);
      if (isRoot) visit(definition.selectionSet, `${index}`, 1);
    }
  }
  return document;
}

function hasTooManyTokens(source: string): boolean {
  if (source.length <= MAX_TOKENS) return false;
  const lexer = new Lexer(new Source(source));
  for (let tokens = 0; tokens <= MAX_TOKENS; tokens++) if (lexer.advance().kind === TokenKind.EOF) return false;
  return true;
}

function parseBounded(source: string): DocumentNode {
  if (hasTooManyTokens(source)) throw tooMuch(`${MAX_TOKENS} tokens`);
  try {
    return parse(source);
  } catch (error) {
    throw error instanceof RangeError ? tooDeep() : error;
  }
}

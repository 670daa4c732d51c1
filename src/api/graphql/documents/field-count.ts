import { type GraphQLResolveInfo, Kind, type SelectionSetNode } from 'graphql';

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

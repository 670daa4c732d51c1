import { type DocumentNode, valueFromASTUntyped, visit } from 'graphql';

/** Their answers change with no change of arguments. */
const CHANGING = ['siteCount', 'search', 'completeWord', 'rateLimit', 'limiter'];

/** True for a query with such a field, or with `maxAge`: only the server knows how old its copy is. */
export function needsServer(query: DocumentNode, variables: object): boolean {
  const values: Record<string, unknown> = { ...variables };
  let isNeeded = false;
  visit(query, {
    VariableDefinition({ variable, defaultValue }) {
      values[variable.name.value] ??= defaultValue && valueFromASTUntyped(defaultValue);
    },
    Field({ name }) {
      isNeeded ||= CHANGING.includes(name.value);
    },
    Argument({ name, value }) {
      isNeeded ||= name.value === 'maxAge' && typeof valueFromASTUntyped(value, values) === 'number';
    },
  });
  return isNeeded;
}

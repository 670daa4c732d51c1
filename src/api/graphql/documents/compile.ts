import {
  type DocumentNode,
  type ExecutionResult,
  type GraphQLSchema,
  getOperationAST,
  valueFromASTUntyped,
  visit,
} from 'graphql';
import { compileQuery, isCompiledQuery } from 'graphql-jit';

const INERT_TEXT = /^[\p{L}\p{M}\p{N} .,:/?=&#+-]*$/u;

type Run = (
  root: unknown,
  context: unknown,
  variables: Record<string, unknown> | undefined,
) => ExecutionResult | Promise<ExecutionResult>;

/** The compiler writes a document's names and literals into JavaScript. A caller's text gets there only if it is inert. */
function isSafeToCompile(document: DocumentNode): boolean {
  let isSafe = true;
  visit(document, {
    StringValue({ value }) {
      isSafe &&= INERT_TEXT.test(value);
    },
    Name({ value }) {
      isSafe &&= value === '__typename' || !(value.includes('__') || value in Object.prototype);
    },
  });
  return isSafe;
}

/** Undefined for a document that is better left to graphql-js. */
export function compile(schema: GraphQLSchema, document: DocumentNode, name: string | undefined): Run | undefined {
  const compiled = isSafeToCompile(document) ? compileQuery(schema, document, name) : undefined;
  if (!compiled || !isCompiledQuery(compiled)) return undefined;
  const defaults = (getOperationAST(document, name)?.variableDefinitions ?? []).flatMap(({ variable, defaultValue }) =>
    defaultValue ? [[variable.name.value, valueFromASTUntyped(defaultValue)]] : [],
  );
  if (defaults.length === 0) return compiled.query;
  // graphql-jit overlooks the default of a non-null variable.
  const defaultValues = Object.fromEntries(defaults);
  return (root, context, variables) => compiled.query(root, context, { ...defaultValues, ...variables });
}

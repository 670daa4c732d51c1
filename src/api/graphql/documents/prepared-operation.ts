import {
  createSourceEventStream,
  type DocumentNode,
  type ExecutionResult,
  execute,
  type FragmentDefinitionNode,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  type OperationTypeNode,
  type SelectionSetNode,
  visit,
} from 'graphql';
import type { Operation } from '../operation.js';
import { compile } from './compile.js';
import { fieldsIn, fragmentsOf } from './query-limits.js';

/**
 * The document that shapes a subscription's events. Each event is an execution of its own, which would coerce all
 * the words again: a million steps for a thousand words. Only `subscribe` needs them, so here the list is empty.
 */
function eventDocumentOf(document: DocumentNode, rootFields: readonly string[]): DocumentNode {
  const emptied = visit(document, {
    Field: (field) =>
      rootFields.includes(field.name.value)
        ? {
            ...field,
            arguments: field.arguments?.map((argument) =>
              argument.name.value === 'words' ? { ...argument, value: { kind: Kind.LIST, values: [] } } : argument,
            ),
          }
        : undefined,
  });
  const used = new Set<string>();
  visit(emptied, { VariableDefinition: () => false, Variable: ({ name }) => void used.add(name.value) });
  return visit(emptied, { VariableDefinition: ({ variable }) => (used.has(variable.name.value) ? undefined : null) });
}

/** Compiling costs as much as dozens of runs, so a document that is sent once is not worth it. */
const RUNS_BEFORE_COMPILING = 20;
/** Compiling can't be spread over turns of the event loop. */
const MAX_COMPILED_FIELDS = 100;

export type Variables = Record<string, unknown> | undefined;

function fieldNamesIn({ selections }: SelectionSetNode, fragments: Map<string, FragmentDefinitionNode>): string[] {
  return selections.flatMap((selection) => {
    if (selection.kind === Kind.FIELD) return selection.name.value;
    const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments.get(selection.name.value);
    return fragment ? fieldNamesIn(fragment.selectionSet, fragments) : [];
  });
}

/** A valid operation, ready to run any number of times. */
export class PreparedOperation {
  readonly type: OperationTypeNode;
  readonly name: string | undefined;
  readonly rootFields: string[];
  /** The main thread's work for one run, apart from lists. */
  readonly steps: number;
  private readonly executed: DocumentNode;
  private runs = 0;
  private compiled: ReturnType<typeof compile>;

  constructor(
    readonly schema: GraphQLSchema,
    readonly document: DocumentNode,
    definition: OperationDefinitionNode,
  ) {
    this.type = definition.operation;
    this.name = definition.name?.value;
    this.rootFields = [...new Set(fieldNamesIn(definition.selectionSet, fragmentsOf(document)))];
    this.steps = fieldsIn(definition.selectionSet, Object.fromEntries(fragmentsOf(document)));
    this.executed = this.type === 'subscription' ? eventDocumentOf(document, this.rootFields) : document;
  }

  /** A subscription's events, or the reason why it does not start. */
  eventsFor(contextValue: Operation, variableValues: Variables): Promise<AsyncIterable<unknown> | ExecutionResult> {
    const { schema, document, name: operationName } = this;
    return createSourceEventStream({ schema, document, operationName, contextValue, variableValues });
  }

  /** Runs a query or mutation, or shapes one event of a subscription. */
  async execute(rootValue: unknown, contextValue: Operation, variableValues: Variables): Promise<ExecutionResult> {
    const { schema, executed: document, name } = this;
    if (++this.runs === RUNS_BEFORE_COMPILING && this.type !== 'mutation' && this.steps <= MAX_COMPILED_FIELDS)
      this.compiled = compile(schema, document, name);
    const result = await this.compiled?.(rootValue, contextValue, variableValues);
    // Without `data` the variables were bad and nothing has run. graphql-js then words the errors, as it did at first.
    if (result && 'data' in result) return result;
    return execute({ schema, document, operationName: name, rootValue, contextValue, variableValues });
  }
}

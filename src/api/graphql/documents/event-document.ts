import { type DocumentNode, Kind, visit } from 'graphql';

/**
 * The document that shapes a subscription's events. Each event is an execution of its own, which would coerce all
 * the words again: a million steps for a thousand words. Only `subscribe` needs them, so here the list is empty.
 */
export function eventDocumentOf(document: DocumentNode, rootFields: readonly string[]): DocumentNode {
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

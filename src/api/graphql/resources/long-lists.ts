import { MapperKind, mapSchema } from '@graphql-tools/utils';
import {
  defaultFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNullableType,
  isListType,
} from 'graphql';
import { STEPS_PER_TURN } from '../../../base/main-thread.js';
import { fieldsIn } from '../documents/query-limits.js';
import type { Operation } from '../operation.js';

/** About what a field takes in an answer, apart from a long string. */
const BYTES_PER_VALUE = 24;

/** The list, when its turn has come. One that is too much for a turn becomes promises that resolve a slice at a time. */
function whenItsTurn(list: unknown, operation: Operation, { fieldNodes, fragments }: GraphQLResolveInfo): unknown {
  if (!Array.isArray(list) || list.length === 0) return list;
  const stepsEach = fieldNodes.reduce((steps, { selectionSet }) => steps + fieldsIn(selectionSet, fragments), 1);
  const perSlice = Math.ceil(STEPS_PER_TURN / stepsEach);
  const inTurns = (): unknown => {
    if (list.length <= perSlice) return operation.takeTurn(list.length * stepsEach)?.then(() => list) ?? list;
    let turn: Promise<unknown> = Promise.resolve();
    return list.map((item, index) => {
      if (index % perSlice === 0) turn = turn.then(() => operation.takeTurn(STEPS_PER_TURN));
      return turn.then(() => item);
    });
  };
  return operation.answer.grow(list.length * stepsEach * BYTES_PER_VALUE)?.then(inTurns) ?? inTurns();
}

/** graphql-js completes a list in one go, and aliases multiply its length: a million values would stall everybody. */
export function listsInTurns(schema: GraphQLSchema): GraphQLSchema {
  return mapSchema(schema, {
    [MapperKind.OBJECT_FIELD](field) {
      if (!isListType(getNullableType(field.type))) return field;
      const { resolve = defaultFieldResolver } = field;
      return {
        ...field,
        resolve(source, args, operation: Operation, info) {
          const list = resolve(source, args, operation, info);
          return list instanceof Promise
            ? list.then((late) => whenItsTurn(late, operation, info))
            : whenItsTurn(list, operation, info);
        },
      };
    },
  });
}

import { readFileSync } from 'node:fs';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { GraphQLScalarType, type GraphQLSchema } from 'graphql';
import { packageFile } from '../package-info.js';
import type { Services } from '../services.js';
import { applyDirectives } from './directives.js';
import { accessResolvers } from './resolvers/access.js';
import { countResolvers } from './resolvers/counts.js';
import { pageResolvers } from './resolvers/page.js';
import { searchResolvers } from './resolvers/search.js';
import { streamResolvers } from './resolvers/streams.js';

/** Resolvers give milliseconds. All counts of a page share one moment, so the last text is kept. */
function dateTimeScalar(): GraphQLScalarType {
  let last = { moment: 0, text: new Date(0).toISOString() };
  return new GraphQLScalarType({
    name: 'DateTime',
    serialize(moment) {
      if (moment !== last.moment) last = { moment: Number(moment), text: new Date(Number(moment)).toISOString() };
      return last.text;
    },
  });
}

export function createSchema(services: Services): GraphQLSchema {
  const typeDefs = readFileSync(packageFile('schema.graphql'), 'utf8');
  const resolvers = [
    { DateTime: dateTimeScalar() },
    countResolvers,
    pageResolvers,
    searchResolvers,
    streamResolvers(services.settings),
    accessResolvers,
  ];
  return applyDirectives(makeExecutableSchema({ typeDefs, resolvers }), services);
}

import { readFileSync } from 'node:fs';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { GraphQLScalarType, type GraphQLSchema } from 'graphql';
import { packageFile } from '../../base/package-info.js';
import type { Services } from '../services.js';
import { applyDirectives } from './directives.js';
import { accessResolvers } from './resolvers/access.js';
import { countResolvers } from './resolvers/counts.js';
import { pageResolvers } from './resolvers/page.js';
import { searchResolvers } from './resolvers/search.js';
import { siteResolvers } from './resolvers/sites.js';
import { uploadResolvers } from './resolvers/uploads.js';
import { watchResolvers } from './resolvers/watch.js';
import { listsInTurns } from './resources/long-lists.js';

export function createSchema(services: Services): GraphQLSchema {
  const typeDefs = readFileSync(packageFile('schema.graphql'), 'utf8');

  const resolvers = [
    {
      DateTime: new GraphQLScalarType({
        name: 'DateTime',
        serialize: (moment) => new Date(Number(moment)).toISOString(),
      }),
    },
    countResolvers,
    pageResolvers,
    searchResolvers,
    watchResolvers(services.settings),
    siteResolvers(services.settings),
    uploadResolvers,
    accessResolvers,
  ];
  return listsInTurns(applyDirectives(makeExecutableSchema({ typeDefs, resolvers }), services));
}

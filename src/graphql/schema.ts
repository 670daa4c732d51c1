import { readFileSync } from 'node:fs';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { GraphQLScalarType, type GraphQLSchema } from 'graphql';
import { isoFormatter } from '../base/iso-time.js';
import { packageFile } from '../base/package-info.js';
import { applyDirectives } from './directives.js';
import { accessResolvers } from './resolvers/access.js';
import { countResolvers } from './resolvers/counts.js';
import { pageResolvers } from './resolvers/page.js';
import { searchResolvers } from './resolvers/search.js';
import { siteResolvers } from './resolvers/sites.js';
import { uploadResolvers } from './resolvers/uploads.js';
import { watchResolvers } from './resolvers/watch.js';
import { paceLists } from './resources/paced-lists.js';
import type { Services } from './services.js';

export function createSchema(services: Services): GraphQLSchema {
  const typeDefs = readFileSync(packageFile('schema.graphql'), 'utf8');
  const toIso = isoFormatter();
  const resolvers = [
    { DateTime: new GraphQLScalarType({ name: 'DateTime', serialize: (moment) => toIso(Number(moment)) }) },
    countResolvers,
    pageResolvers,
    searchResolvers,
    watchResolvers(services.settings),
    siteResolvers(services.settings),
    uploadResolvers,
    accessResolvers,
  ];
  return paceLists(applyDirectives(makeExecutableSchema({ typeDefs, resolvers }), services));
}

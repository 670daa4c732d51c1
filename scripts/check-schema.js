// Fails when schema.graphql would break a client written against the last release.
import { readFileSync } from 'node:fs';
import { CriticalityLevel, diff } from '@graphql-inspector/core';
import { buildSchema } from 'graphql';

const [released, current] = ['test/api/graphql/released-schema.graphql', 'schema.graphql'].map((path) =>
  buildSchema(readFileSync(path, 'utf8')),
);
const breaking = (await diff(released, current)).filter(
  ({ criticality }) => criticality.level === CriticalityLevel.Breaking,
);
for (const { message } of breaking) console.error(`Breaking change: ${message}`);
console.log(`${breaking.length} breaking changes to the released schema`);
process.exitCode = breaking.length > 0 ? 1 : 0;

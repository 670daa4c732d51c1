// Mercurius answering from a Map, with its compiler on. Arguments: the port, the constant answer.
import fastify from 'fastify';
import mercurius from 'mercurius';
import { mapSchemaOf } from '../map-schema.js';

const [port, answer] = process.argv.slice(2);
const { typeDefs, resolvers } = mapSchemaOf(answer);

await fastify()
  .register(mercurius, { schema: typeDefs, resolvers, jit: 1, subscription: true })
  .listen({ port: Number(port), host: '127.0.0.1' });

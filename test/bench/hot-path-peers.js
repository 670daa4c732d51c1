// The servers that wordwire's hot path is compared with. Arguments: yoga or bare, the port, the constant answer.
import { createServer } from 'node:http';
import { useServer } from 'graphql-ws/use/ws';
import { createSchema, createYoga } from 'graphql-yoga';
import { WebSocketServer } from 'ws';
import { mapSchemaOf } from './map-schema.js';

const [kind, port, answer] = process.argv.slice(2);

function bare(request, response) {
  request
    .resume()
    .on('end', () =>
      response.writeHead(200, { 'content-type': 'application/json', 'content-length': answer.length }).end(answer),
    );
}

const schema = createSchema(mapSchemaOf(answer));
const yoga = createYoga({ schema, logging: false });
const server = createServer(kind === 'bare' ? bare : yoga).listen(Number(port), '127.0.0.1');

// As Yoga's manual joins the two, so that sockets get its cache of parsed and validated documents.
useServer(
  {
    execute: (args) => args.rootValue.execute(args),
    subscribe: (args) => args.rootValue.subscribe(args),
    async onSubscribe(context, _id, { query, variables }) {
      const { parse, validate, execute, subscribe, contextFactory } = yoga.getEnveloped(context);
      const document = parse(query);
      const errors = validate(schema, document);
      if (errors.length > 0) return errors;
      return {
        schema,
        document,
        variableValues: variables,
        contextValue: await contextFactory(),
        rootValue: { execute, subscribe },
      };
    },
  },
  new WebSocketServer({ server, path: '/graphql' }),
);

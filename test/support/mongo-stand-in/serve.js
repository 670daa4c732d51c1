import { CongoServer } from '@push.rocks/smartmongo/dist_ts/congodb/index.js';

await new CongoServer({ host: '127.0.0.1', port: Number(process.argv[2]), storage: 'memory' }).start();

// Loaded into the examples' processes. Every name leads to loopback, and ports 80 and 443 lead to the sample site.
import dns from 'node:dns/promises';
import { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';

const ports = JSON.parse(process.env.SAMPLE_PORTS);
const { connect } = net;

dns.lookup = async () => [{ address: '127.0.0.1', family: 4 }];
net.connect = (options, ...rest) =>
  connect(options.port in ports ? { ...options, port: ports[options.port] } : options, ...rest);
syncBuiltinESMExports();

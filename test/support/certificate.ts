import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './processes.js';

/** A self-signed certificate for 127.0.0.1 and `hosts`. A process trusts it when NODE_EXTRA_CA_CERTS is its `certPath`. */
export function makeCertificate(hosts = []) {
  const folder = scratchFolder();
  const [keyPath, certPath] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const names = ['IP:127.0.0.1', ...hosts.map((host) => `DNS:${host}`)];
  const subject = ['-subj', '/CN=loopback', '-addext', `subjectAltName=${names.join()}`];
  const request = ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-days', '2', '-keyout', keyPath, '-out', certPath];
  execFileSync('openssl', [...request, ...subject], { stdio: 'ignore' });
  return { keyPath, certPath, key: readFileSync(keyPath), cert: readFileSync(certPath) };
}

import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import tls from 'node:tls';

const MAX_FETCHED = 3;
const ISSUER_ADDRESS = /^CA Issuers - URI:(http:\/\/\S+)$/m;
const PEM = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

let roots: X509Certificate[] | undefined;

function parsed(certificate: string | Buffer): X509Certificate[] {
  try {
    return [new X509Certificate(certificate)];
  } catch {
    return [];
  }
}

/** What this process trusts anyway. Node 20 can't list it, so there it is put together as Node does. */
function trustedRoots(): X509Certificate[] {
  const { getCACertificates } = tls as { getCACertificates?(): string[] };
  const extra = (): string[] => {
    const path = process.env.NODE_EXTRA_CA_CERTS;
    return (path && readFileSync(path, 'latin1').match(PEM)) || [];
  };
  roots ??= (getCACertificates?.() ?? [...tls.rootCertificates, ...extra()]).flatMap(parsed);
  return roots;
}

const isIssuedBy = (certificate: X509Certificate, issuer: X509Certificate): boolean =>
  issuer.ca && certificate.checkIssued(issuer) && certificate.verify(issuer.publicKey);

/**
 * The certificates from the issuer of `last` up to a root that is trusted already, each fetched from where the one
 * below names it. Undefined when they lead to no such root. TLS then checks the whole chain again.
 */
export async function missingIssuersOf(
  last: X509Certificate,
  download: (url: URL) => Promise<Buffer>,
): Promise<string[] | undefined> {
  const chain: string[] = [];
  for (let current = last; chain.length < MAX_FETCHED; ) {
    const url = URL.parse(ISSUER_ADDRESS.exec(current.infoAccess ?? '')?.[1] ?? '');
    const [issuer] = url ? parsed(await download(url)) : [];
    if (!issuer || !isIssuedBy(current, issuer)) return undefined;
    const root = trustedRoots().find((candidate) => isIssuedBy(issuer, candidate));
    // TLS would take one that names itself as its issuer for a root of its own.
    if (issuer.subject === issuer.issuer) return undefined;
    chain.push(issuer.toString());
    if (root) return [...chain, root.toString()];
    current = issuer;
  }
  return undefined;
}

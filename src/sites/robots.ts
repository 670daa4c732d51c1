import robotsParser from 'robots-parser';

/** RFC 9309 asks that at least this much is read. */
const MAX_ROBOTS_BYTES = 512 * 1024;

interface Question {
  file: Uint8Array;
  origin: string;
  /** The User-Agent's product token. */
  agent: string;
  urls: string[];
}

/** RFC 9309 compares an escaped letter, digit or `-._~` as the character itself. */
function withPlainUnreserved(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (escaped, hex: string) => {
    const character = String.fromCharCode(Number.parseInt(hex, 16));
    return /[\w.~-]/.test(character) ? character : escaped;
  });
}

/** What a robots.txt says to one crawler. Wildcards can make matching slow, so this belongs in a worker. */
export function applyRobots({ file, origin, agent, urls }: Question): {
  allowed: boolean[];
  delayMs: number;
  sitemaps: string[];
} {
  const text = new TextDecoder().decode(file.subarray(0, MAX_ROBOTS_BYTES));
  // The package's types describe an ES module, but it is CommonJS.
  const parse = robotsParser as unknown as typeof robotsParser.default;
  const robots = parse(`${origin}/robots.txt`, withPlainUnreserved(text));
  return {
    allowed: urls.map((url) => robots.isAllowed(withPlainUnreserved(url), agent) !== false),
    delayMs: Math.max(robots.getCrawlDelay(agent) ?? 0, 0) * 1000,
    sitemaps: robots.getSitemaps(),
  };
}

// The libraries for this escape `[` and `|` in a rule but not in an address, so such rules never match.

/** RFC 9309 asks that at least this much is read. */
const MAX_ROBOTS_BYTES = 512 * 1024;

/** What a robots.txt says to one crawler. */
export interface Robots {
  /** The longest first, and of two that are as long the one that allows. */
  rules: { pattern: string; allows: boolean }[];
  delayMs: number;
  sitemaps: string[];
}

/** One spelling for each path: every byte escaped, but for those that mean something else when they are. */
function normalised(path: string): string {
  return Buffer.from(path)
    .toString('latin1')
    .replace(/%([\da-f]{2})|[^\w.~/?&=;:@+,*$-]/gi, (found, hex?: string) => {
      const code = hex ? Number.parseInt(hex, 16) : found.charCodeAt(0);
      const character = String.fromCharCode(code);
      return /[\w.~-]/.test(character) ? character : `%${code.toString(16).toUpperCase().padStart(2, '0')}`;
    });
}

/** `agent` is the User-Agent's product token, in lower case. */
export function parseRobots({ file, agent }: { file: Uint8Array; agent: string }): Robots {
  const groups = new Map<string, Omit<Robots, 'sitemaps'>>();
  const sitemaps: string[] = [];
  let [current, isInRules] = [new Set<Omit<Robots, 'sitemaps'>>(), false];
  for (const line of new TextDecoder().decode(file.subarray(0, MAX_ROBOTS_BYTES)).split(/[\r\n]/)) {
    const [, name = '', rest = ''] = /^\s*([\w-]+)\s*:([^#]*)/.exec(line) ?? [];
    const [key, value] = [name.toLowerCase(), rest.trim()];
    if (key === 'sitemap') sitemaps.push(value);
    if (key === 'user-agent') {
      if (isInRules) [current, isInRules] = [new Set(), false];
      const token = /^(?:\*|[\w-]*)/.exec(value)?.[0].toLowerCase() ?? '';
      if (token !== '*' && token !== agent) continue;
      const group = groups.get(token) ?? { rules: [], delayMs: 0 };
      groups.set(token, group);
      current.add(group);
    }
    if (key !== 'allow' && key !== 'disallow' && key !== 'crawl-delay') continue;
    isInRules = true;
    for (const group of current) {
      if (key === 'crawl-delay') group.delayMs = Math.max(Number(value) || 0, 0) * 1000;
      else if (value)
        group.rules.push({ pattern: normalised(value).replace(/\$(?!$)/g, '%24'), allows: key === 'allow' });
    }
  }
  const { rules = [], delayMs = 0 } = groups.get(agent) ?? groups.get('*') ?? {};
  rules.sort((a, b) => b.pattern.length - a.pattern.length || Number(b.allows) - Number(a.allows));
  return { rules, delayMs, sitemaps };
}

function matches(pattern: string, path: string): boolean {
  const isAnchored = pattern.endsWith('$');
  const [first = '', ...pieces] = (isAnchored ? pattern.slice(0, -1) : pattern).split('*');
  if (!path.startsWith(first)) return false;
  const last = isAnchored ? pieces.pop() : '';
  let at = first.length;
  for (const piece of pieces) {
    at = path.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return last === undefined ? at === path.length : path.length - last.length >= at && path.endsWith(last);
}

/** Many rules can make this slow, so it belongs in a worker. */
export function applyRobots({ rules, uris }: Pick<Robots, 'rules'> & { uris: string[] }): boolean[] {
  return uris.map((uri) => {
    const path = normalised(uri.replace(/^\w+:\/\/[^/]*|#.*/g, ''))
      .replaceAll('*', '%2A')
      .replaceAll('$', '%24');
    return path === '/robots.txt' || (rules.find(({ pattern }) => matches(pattern, path))?.allows ?? true);
  });
}

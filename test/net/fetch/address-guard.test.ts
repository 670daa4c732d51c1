import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isPublicAddress } from '../../../src/net/fetch/network/address-guard.js';
import { startService, suiteSite } from '../../support/service.js';
import { fakeNetwork, redirect } from '../../support/site.js';

const PUBLIC = '93.184.216.34';
const site = suiteSite();

describe('isPublicAddress', () => {
  it.each([
    PUBLIC,
    '1.1.1.1',
    '172.32.0.1',
    '100.128.0.1',
    '2606:4700::1111',
    '::ffff:8.8.8.8',
    '64:ff9b::808:808',
    '2002:808:808::1',
  ])('admits %s', (address) => expect(isPublicAddress(address)).toBe(true));

  it.each(
    `0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 127.0.0.1 169.254.169.254 168.63.129.16 172.16.0.1 192.0.0.192 192.0.2.1 192.168.1.1
     198.18.0.1 203.0.113.9 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::7f00:1 ::8.8.8.8 ::ffff:0:808:808 fe80::1 fe80::1%eth0 fec0::1
     fc00::1 fd00:ec2::254 ff02::1 100::1 2001::1 2001:db8::1 3fff::1 64:ff9b:1::808:808 4000::1 nonsense`.split(/\s+/),
  )('refuses %s', (address) => expect(isPublicAddress(address)).toBe(false));

  it('judges an IPv4 address alike in every IPv6 wrapping', () => {
    const firstOctet = fc.oneof(fc.constantFrom(0, 10, 100, 127, 169, 172, 192, 224), fc.nat(255));
    fc.assert(
      fc.property(firstOctet, fc.nat(255), fc.nat(255), fc.nat(255), (a, b, c, d) => {
        const hex = `${(a * 256 + b).toString(16)}:${(c * 256 + d).toString(16)}`;
        for (const wrapped of [`::ffff:${hex}`, `64:ff9b::${hex}`, `2002:${hex}::1`]) {
          expect(isPublicAddress(wrapped)).toBe(isPublicAddress([a, b, c, d].join('.')));
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('the guard, with an injected resolver and connector', () => {
  async function guarded(names, options = {}) {
    const network = fakeNetwork(names, site.port);
    return { network, service: await startService({ allowHosts: [], network, ...options }) };
  }

  it('refuses a private address however it is spelled, and dials nothing', async () => {
    const { network, service } = await guarded({ 'inside.test': ['10.0.0.5'] });
    const hosts = [
      '2130706433',
      '0x7f000001',
      '0177.0.0.1',
      '127.1',
      '0',
      '①②⑦.0.0.1',
      '[::1]',
      '[::ffff:127.0.0.1]',
      '[64:ff9b::a00:1]',
      '[2002:a9fe:a9fe::]',
      'inside.test',
    ];
    for (const host of hosts) {
      const error = await service.failure(`http://${host}/`);
      expect(error.extensions.code, host).toBe('FORBIDDEN_URI');
      expect(error.message).toContain('WORDWIRE_ALLOW_HOSTS');
      expect(error.message).not.toContain('10.0.0.5');
    }
    expect(network.dialled).toEqual([]);
  });

  it('dials the address that it checked, whatever a second lookup would say', async () => {
    const answers = [[PUBLIC, '10.0.0.5'], ['127.0.0.1']];
    const { network, service } = await guarded({ 'flip.test': () => answers.shift() });
    site.routes['/flip'] = '<p>otter';
    expect((await service.count('http://flip.test/flip', 'otter')).count).toBe(1);
    expect(network.dialled).toEqual([`${PUBLIC} 80`]);
    expect((await service.failure('http://flip.test/flip', { maxAge: 0 })).extensions.code).toBe('FORBIDDEN_URI');
  });

  it.each([
    ['a redirect', redirect('http://169.254.169.254/')],
    ['a redirect to another scheme', redirect('file:///etc/hosts')],
    ['a redirect with credentials', redirect('http://user:secret@open.test/')],
    ['a meta refresh', '<meta http-equiv=refresh content="0;url=http://10.0.0.1/">'],
  ])('checks %s again', async (_, route) => {
    const { network, service } = await guarded({ 'open.test': [PUBLIC] });
    site.routes['/hop'] = route;
    expect((await service.failure('http://open.test/hop')).extensions.code).toBe('FORBIDDEN_URI');
    expect(network.dialled).toEqual([`${PUBLIC} 80`]);
  });

  it('makes exceptions for a name, an address and a range, and no others', async () => {
    const names = { 'wiki.test': ['10.0.0.5'], 'other.test': ['10.0.0.5'] };
    const { service } = await guarded(names, { allowHosts: 'Wiki.Test, 192.168.0.0/24,[fd00::1]' });
    site.routes['/open'] = '<p>word';
    for (const host of ['wiki.test', '192.168.0.7', '[::ffff:192.168.0.7]', '[fd00::1]']) {
      expect(await service.failure(`http://${host}/open`), host).toBeUndefined();
    }
    for (const host of ['other.test', '10.0.0.5', '192.168.1.7', '[fd00::2]']) {
      expect((await service.failure(`http://${host}/open`)).extensions.code, host).toBe('FORBIDDEN_URI');
    }
  });

  it('never serves a stored page to a process that lacks the exception it needed', async () => {
    const names = { 'open.test': [PUBLIC], 'wiki.test': ['10.0.0.5'] };
    Object.assign(site.routes, { '/door': redirect('http://wiki.test/secret'), '/secret': '<p>secret' });
    const { service: allowed } = await guarded(names, { allowHosts: 'wiki.test' });
    expect((await allowed.count('http://open.test/door', 'secret')).count).toBe(1);
    const { service: strict } = await guarded(names, { dataDir: allowed.settings.dataDir });
    expect((await strict.failure('http://open.test/door')).extensions.code).toBe('FORBIDDEN_URI');
  });

  it('takes a pasted address as https, and an international name as its ASCII form', async () => {
    const { network, service } = await guarded({ 'open.test': [PUBLIC], 'xn--bcher-kva.test': [PUBLIC] });
    expect((await service.failure(' open.test/page ')).message).toContain('TLS');
    await service.failure('open.test:8443/page');
    expect(network.dialled).toEqual([`${PUBLIC} 443`, `${PUBLIC} 8443`]);
    site.routes['/idn'] = '<p>buch';
    expect((await service.count('http://Bücher.test/idn', 'buch')).count).toBe(1);
    expect(site.hits('/idn')[0].headers.host).toBe('xn--bcher-kva.test');
    expect(await service.failure('http://nowhere.test/')).toMatchObject({
      message: expect.stringContaining('no such host'),
      extensions: { code: 'UNREACHABLE' },
    });
  });

  it("sees one page behind a fragment, the host's case and a default port", async () => {
    const { service } = await guarded({ 'open.test': [PUBLIC] });
    site.routes['/same'] = '<p>word';
    for (const uri of ['http://open.test/same', 'HTTP://OPEN.test:80/same#part', 'http://open.test/same#'])
      await service.count(uri, 'word');
    expect(site.hits('/same')).toHaveLength(1);
  });

  it.each([
    ['file:///etc/hosts', 'FORBIDDEN_URI'],
    ['ftp://open.test/', 'FORBIDDEN_URI'],
    ['javascript:alert(1)', 'FORBIDDEN_URI'],
    ['http://user:secret@open.test/', 'FORBIDDEN_URI'],
    ['', 'BAD_USER_INPUT'],
    ['not a url', 'BAD_USER_INPUT'],
    ['/etc/hosts', 'BAD_USER_INPUT'],
  ])('refuses %j with %s', async (uri, code) => {
    const { network, service } = await guarded({ 'open.test': [PUBLIC] });
    expect((await service.failure(uri)).extensions.code).toBe(code);
    expect(network.dialled).toEqual([]);
  });
});

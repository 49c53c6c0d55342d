import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkHostLimits } from '../../src/build/host-limits.ts';
import { Project } from '../support/site.ts';

const files = (count, url) => ({ urls: Array.from({ length: count }, (_, at) => url(at)), bytes: count });

function findings(target, group, settings = {}) {
  const all = { site: { target }, paths: { out: '/out' }, history: 'sidecars', historyFormat: 'full', ...settings };
  return checkHostLimits([group], all).map(({ severity, file, message }) => `${severity} ${file}: ${message}`);
}

test('a file that is too large is named: in a warning for its host, and in a note without a target', async () => {
  const site = new Project({
    'Main.txt': 'x',
    'Main-att/fits.zip-dir/1.zip': Buffer.alloc(25 * 2 ** 20),
    'Main-att/big.zip-dir/1.zip': Buffer.alloc(25 * 2 ** 20 + 1),
  });
  const found = async (options) =>
    (await site.build(options)).problems('host-limit').map(({ severity, file }) => `${severity} ${file}`);
  // The second build of each has nothing to do, and must still say so.
  for (const _ of [1, 2]) assert.equal(await found({}), ['note dist/attach/Main/big.zip']);
  for (const _ of [1, 2]) assert.equal(await found({ target: 'cloudflare' }), ['warning dist/attach/Main/big.zip']);
  assert.equal(await found({ target: 'github' }), []);
  assert.is((await site.run('build', '--strict', '--target', 'cloudflare')).status, 1);
  assert.is((await site.run('build', '--strict')).status, 0);
});

test('each host has its own limits on the site as a whole', () => {
  const flat = (count) => files(count, (at) => `wiki/${at}.html`);
  const nested = (count) => files(count, (at) => `history/${at}/1.html`);
  const cases = [
    ['cloudflare', flat(19_999), flat(20_000), /^warning \/out: The site has 20,001 files.*--history-format compact/],
    ['github', { urls: [], bytes: 1e9 }, { urls: [], bytes: 1.2e9 }, /^warning \/out: The site takes 1.20 GB/],
    ['gitlab', nested(99_999), nested(100_000), /200,002 files and folders/],
    ['netlify', flat(54_000), flat(54_001), /^warning \/out\/wiki: This folder has 54,001 files/],
    [null, flat(19_999), flat(20_000), /^note \/out: .*Cloudflare.*--target/],
  ];
  for (const [target, within, over, message] of cases) {
    assert.equal(findings(target, within), []);
    assert.match(findings(target, over).join(), message);
  }
  assert.equal(findings('nginx', { ...flat(60_000), bytes: 2e9 }), []);
  assert.match(findings('cloudflare', flat(20_000), { historyFormat: 'compact' })[0], /allows 20,000\. Leave the old/);
});

test.run();

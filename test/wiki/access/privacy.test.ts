import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { line } from '../../support/edits.ts';
import { differences, Project } from '../../support/site.ts';
import { slowProperty } from '../../support/slow-property.ts';
import { EXCLUDE, HIDING_PLACES, PULL_RECORD, SERVER_FILES } from './hiding-places.ts';

const MARKER = 'qzsecret';
const RULES = [
  '[{ALLOW view Staff}]',
  '[{ALLOW edit Staff, Ann}]',
  '[{DENY view Anonymous}]',
  '[{allow view Staff}]',
  '[{ALLOW view Staff}]()',
  '[{\u200bALLOW view Staff}]',
];
const TARGETS = ['cloudflare', 'netlify', 'nginx', 'apache', 'gitlab'];

/** Public pages that show all they can of the others. */
const ONLOOKERS = {
  'Lists.txt':
    '[{Index}] [{RecentChanges}] [{UnusedPages}] [{UndefinedPages}] [{ReferringUndefinedPages}] [{ReferringPages page=Lists}]',
  'More.txt':
    "[{ALLOW view All}]()\n\n[{Search query='comet qz*'}] [{InsertPage page=Private}] [{ReferredPages page=Private}] [{Weblog page=Lists days=all}] [{Tag comet}] %%add-css [Private]/% [Private/file.txt] [{Query kind=Bug form=Status}]",
};

const BASE = { baseUrl: 'https://example.org/', webInf: 'WEB-INF' };

/** A wiki whose files have fixed times, so that two of them give sites that can be compared. */
function wikiWith(word, places) {
  const planted = places.map(([place, rule, text]) => place({ rule, text, word }));
  const record = ['format 1', ...planted.flatMap((some) => some[PULL_RECORD] ?? [])].join('\n');
  const files = Object.assign({}, ONLOOKERS, ...planted, { [PULL_RECORD]: record });
  const times = Object.keys(files).map((file, at) => [file, new Date(Date.UTC(2010, 0, 1 + at)).toISOString()]);
  return new Project({ ...files, ...SERVER_FILES }).date(Object.fromEntries(times));
}

/** Builds for administrators first, and returns whether they got the marker. */
async function assertHidden(places, options) {
  const site = await wikiWith(MARKER, places).build({ ...BASE, ...options, roles: ['Admin'] });
  const wasShown = site.filesHolding(MARKER).length > 0;
  await site.build({ ...BASE, ...options, exclude: EXCLUDE });
  assert.equal(site.filesHolding(MARKER), []);
  // This also finds a secret that was stemmed, hashed or compressed on its way into the site.
  const twin = await wikiWith('anotherword', places).build({ ...BASE, ...options, exclude: EXCLUDE });
  assert.equal(differences(site.out, twin.out), []);
  return wasShown;
}

test('each place hides a word that administrators get, unless it is never published', async () => {
  const neverShown = [];
  for (const place of HIDING_PLACES) {
    if (!(await assertHidden([[place, RULES[0], 'x']], {}))) neverShown.push(place({ word: MARKER }));
  }
  assert.equal(
    neverShown.map((files) => Object.keys(files)[0]),
    ['OLD/Deleted/1.txt', 'Renamed.txt'],
  );
});

test('all the places together leak into no host file and no form of history', async () => {
  const places = HIDING_PLACES.map((place) => [place, RULES[0], 'x']);
  for (const [at, target] of TARGETS.entries())
    await assertHidden(places, { target, historyFormat: at % 2 ? 'compact' : 'full' });
});

test('no byte of a site depends on a private word, even if it was first built for a wider audience', async () => {
  const planted = fc.array(
    fc.tuple(
      fc.constantFrom(...HIDING_PLACES),
      fc.constantFrom(...RULES),
      line.filter((text) => !text.includes('ALLOW')),
    ),
    { minLength: 1, maxLength: 6 },
  );
  const settings = fc.record({
    syntax: fc.constantFrom('jspwiki', 'jspwiki', 'creole', 'markdown'),
    names: fc.constantFrom('loose', 'jspwiki'),
    target: fc.constantFrom(undefined, ...TARGETS),
  });
  const look = fc.constantFrom({}, { theme: 'plain' }, { historyFormat: 'compact' }, { history: 'none' });
  const property = fc.asyncProperty(planted, settings, look, async (places, options, more) => {
    await assertHidden(places, { ...options, ...more });
  });
  await fc.assert(property, slowProperty(30));
});

test.run();

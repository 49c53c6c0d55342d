import axe from 'axe-core';
import * as assert from 'uvu/assert';
import { Project } from '../support/site.ts';
import { browserSuite, DESKTOP } from './support.ts';

const test = browserSuite('the accessibility of history');

const MOVED = 'The mirror was ground by hand over two winters, and is still the best in the county.';
const NIGHTS = Array.from({ length: 8 }, (_, at) => `Night ${at} was clear.`).join('\n\n');
const BEFORE = `${MOVED}\n!!!Log\n${NIGHTS}\n!!!Gone\n* Tea is [free|Dome]\n* Cake for everybody here\n* Soup\n* Nuts\n\n||Day||Who\n|Mon|Ann\n|Tue|[Dome]\n\n{{{\nold code\n}}}`;
const AFTER = `!!!Log\n${NIGHTS}\n\n${MOVED.replace('two', 'three')}\n* Tea is [free|Main], __too__\n* Soup\n* Nuts\n* Cake for everybody here\n\n||Day||Who\n|Mon|Bob\n\n{{{\nnew code\n}}}\n!!!Last\nSee [Dome] and [Nowhere].`;
const AUTHOR = 'Ann_with_a_name_that_is_far_too_long_for_one_line_of_a_phone';

function site(options) {
  return new Project({
    'OLD/Main/1.txt': BEFORE,
    'Main.txt': AFTER,
    'OLD/Main/page.properties': `1.author=${AUTHOR}\n2.author=${AUTHOR}\n2.changenote=Tidy\n`,
    'Dome.txt': 'Round.',
  })
    .date({ 'OLD/Main/1.txt': '2024-05-01T09:00Z', 'Main.txt': '2024-05-01T10:00Z' })
    .build(options);
}

/** Each page, with what shows that it is drawn. */
const STATIC = {
  'special/changes.html': '.change-folded',
  'special/authors.html': '.authors-table',
  [`authors/${AUTHOR.toLowerCase()}.html`]: '.listing-day',
  'history/Main/index.html': '.history-contributors',
  'history/Main/2.html': '.move-link',
};
const SITES = {
  plain: [{ theme: 'plain' }, STATIC],
  default: [
    {},
    {
      ...STATIC,
      'special/compare.html?page=Main&view=split': '.move-link',
      'special/compare.html?page=Main&view=rendered': '.diff-moved',
    },
  ],
  compact: [
    { historyFormat: 'compact' },
    {
      'special/history.html?page=Main': '.history-table',
      'special/history.html?page=Main&version=2': '.move-link',
      'special/history.html?page=Main&view=lines': '.blame',
      [`special/history.html?author=${AUTHOR.toLowerCase()}`]: '.listing-day',
      'special/history.html?page=Gone': '.notice',
    },
  ],
};

async function faults(tab) {
  await tab.evaluate('document.querySelectorAll("main details").forEach((details) => { details.open = true; })');
  await tab.evaluate(axe.source);
  const { violations } = await tab.evaluate('axe.run({ preload: false, resultTypes: ["violations"] })');
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`);
  if (await tab.evaluate('document.documentElement.scrollWidth > innerWidth')) found.push('wider than the screen');
  return found.map((fault) => `${tab.url()} ${fault}`);
}

for (const [name, [options, pages]] of Object.entries(SITES)) {
  const built = site(options);
  for (const screen of [
    { ...DESKTOP, colorScheme: 'light' },
    { viewport: { width: 320, height: 600 }, colorScheme: 'dark' },
  ]) {
    test(`${name}, ${screen.colorScheme}: axe-core finds nothing, and nothing is too wide`, async ({ visit }) => {
      const tab = await visit(await built, 'index.html', screen);
      const found = [];
      for (const [url, drawn] of Object.entries(pages)) {
        await tab.goto(tab.site + url);
        await tab.waitForSelector(drawn);
        found.push(...(await faults(tab)));
      }
      if (name === 'default') {
        await tab.goto(`${tab.site}history/Main/2.html`);
        await tab.getByRole('button', { name: 'Rendered' }).click();
        await tab.waitForSelector('.diff-moved');
        found.push(...(await faults(tab)));
      }
      assert.equal([...found, ...tab.errors], []);
    });
  }
}

test.run();

import { host, launchBrowser, openTab } from '../support/browser.ts';
import { Project, writeFiles } from '../support/site.ts';
import { suite } from '../support/test.ts';

export const PHONE = { viewport: { width: 375, height: 700 } };
export const DESKTOP = { viewport: { width: 1400, height: 800 } };

const filler = 'The mirror needs an hour outside before it settles.\n\n'.repeat(25);
const wideRow = (mark: string) => Array.from({ length: 14 }, (_, at) => `${mark}Measurement${at}`).join('');

/** A wiki with every kind of page, and everything that a theme has to place. */
export const WIKI = {
  'Main.txt': `Start with the [Guide], its [last part|Guide#Storage], or [Nowhere]. See [https://example.org] and [1].

[{Tag name='optics, club'}]
!!!Numbers
${wideRow('||')}
${wideRow('|')}

{{{
${'a long line of code '.repeat(15)}
}}}
;Term:Its {{meaning}}, in [notes.txt].

[#1] A footnote. [{NoSuchPlugin}]
`,
  'Main.properties': 'author=Bob Ray\n',
  'OLD/Main/1.txt': 'Start with the [Guide].\n',
  'OLD/Main/page.properties': '1.author=Ann\n2.author=Bob Ray\n2.changenote=Add numbers\n',
  'Main-att/notes.txt-dir/1.txt': 'first',
  'Main-att/notes.txt-dir/2.txt': 'second',
  'Main-att/notes.txt-dir/attachment.properties': '1.author=Ann\n2.author=Cy\n',
  'Guide.txt': `[{Alias name='Handbook' extraHeader='Renamed in May.' extraBody='Update your bookmarks.'}]
How to use the telescope. Back to [Main].
!!!Setting up
${filler}
!!Aligning
${filler}
!!!Storage
Keep the caps on.

${filler}`,
  'Lonely.txt': 'Nothing links here.',
  'LeftMenu.txt': '* [Main]\n* [Guide]\n* [Unwritten]\n',
  'LeftMenuFooter.txt': 'Open on Fridays',
  'TitleBox.txt': 'The dome is closed in [June|Guide].',
  'HomeMenu.txt': '[Club house|Main]',
  'MoreMenu.txt': '[Further reading|Guide]',
  'CopyrightNotice.txt': 'Written by the members.',
};

/** Builds a wiki, with files such as the configuration beside it. */
export function builtWith(files, beside, options = {}) {
  const project = new Project(files);
  writeFiles(project.root, beside);
  return project.build(options);
}

export const configured = (files, config, beside = {}) =>
  builtWith(files, { 'wikigen.config.json': JSON.stringify(config), ...beside });

/** A suite whose tests get `visit(project, url, tabOptions)`, which serves a site under a sub-path and opens a page. */
export function browserSuite(name: string) {
  const test = suite(name);
  const servers = [];
  // The browser starts when a test first asks for a tab, so the other tests run on a machine without one.
  let browser;
  test.before((context) => {
    context.open = async (options) => {
      browser ??= launchBrowser();
      return openTab(await browser, options);
    };
    context.visit = async (project, url, options = DESKTOP) => {
      const server = await host(project.out);
      servers.push(server);
      const tab = await context.open(options);
      await tab.goto(server.url + url);
      return Object.assign(tab, { site: server.url });
    };
  });
  test.after.each(async () => {
    for (const context of (await browser)?.contexts() ?? []) await context.close();
    for (const server of servers.splice(0)) server.close();
  });
  test.after(async () => (await browser)?.close());
  return test;
}

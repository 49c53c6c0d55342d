import { changesBetween, momentBefore, momentNow, momentOfRelease } from '../../../src/wiki/timeline.ts';
import { at, commit } from '../../repository/git-support.ts';
import { Project } from '../../support/site.ts';

export const RELEASES = { history: 'git', releases: 'v*' };

export const timelineOf = (site: Project) => JSON.parse(site.read('special/timeline.js').replace(/^[^=]*=|;\n$/g, ''));

export function momentOf(timeline, name: string) {
  if (name === 'now') return momentNow(timeline);
  const place = timeline.releases.findIndex((release) => release.name === name);
  return place >= 0 ? momentOfRelease(timeline, place) : momentBefore(timeline, Date.parse(name));
}

/** What the browser lists between two moments, each a release, a date or `now`. */
export function changes(site: Project, from: string, to = 'now') {
  const timeline = timelineOf(site);
  return changesBetween(timeline, momentOf(timeline, from), momentOf(timeline, to));
}

export const listed = (site: Project, from: string, to?: string) =>
  changes(site, from, to).map(({ kind, name }) => `${kind} ${name}`);

/** The file that shows each page of a release, by the name that it had then. */
export function filesOfRelease(site: Project, release: string) {
  const states = [...momentOf(timelineOf(site), release).values()];
  return Object.fromEntries(states.map(({ name, url }) => [name, url]));
}

export function release(site: Project, tag: string, date = '2024-01-01', author = 'Ann') {
  commit(site, date, `Prepare ${tag}`, author).git(['tag', tag], at(date));
  return site;
}

const STEPS = Array.from({ length: 12 }, (_, at) => `Step ${at} of the setup is simple.`).join('\n\n');

/** v1.0, v1.1 and v2.0 on the main branch, v1.0.1 on a branch, and an edit since. */
export function manual() {
  const site = new Project({
    'index.md': '# Manual\n\nSee [setup](guide/setup.md) and [the fax](guide/fax.md).\n',
    'guide/setup.md': `# Setup\n\nPress the red button. Back to the [start](../index.md).\n\n${STEPS}\n`,
    'guide/fax.md': '# Sending a fax\n\nDial nine, after the [setup](setup.md).\n',
    'faq.md': '# Questions\n\nNobody has asked any so far, which we take for praise.\n',
  });
  release(site, 'v1.0', '2024-01-10');
  site.git(['checkout', '-q', '-b', 'stable']);
  site.write({
    'faq.md': '# Questions\n\nNobody has asked any so far, which we take for praise.\n\nA backported answer.\n',
  });
  release(site, 'v1.0.1', '2024-04-01', 'Dee').git(['checkout', '-q', 'main']);

  site.write({ 'guide/setup.md': `# Setup\n\nPress the blue button. Back to the [start](../index.md).\n\n${STEPS}\n` });
  commit(site, '2024-02-01', 'Repaint', 'Bob');
  site.write({
    'guide/setup.md': `# Setup\n\nPress the green button. Back to the [start](../index.md).\n\n${STEPS}\n`,
    'guide/mail.md': '# Sending mail\n\nWrite to us.\n',
  });
  release(site, 'v1.1', '2024-02-10', 'Cy');

  site
    .remove('guide/fax.md')
    .write({ 'index.md': '# Manual\n\nSee [setup](guide/setup.md) and [mail](guide/mail.md).\n' });
  site.git(['mv', 'content/faq.md', 'content/questions.md']);
  release(site, 'v2.0', '2024-03-10');
  return commit(site.write({ 'guide/mail.md': '# Sending mail\n\nWrite to us soon.\n' }), '2024-05-01', 'Urge', 'Bob');
}

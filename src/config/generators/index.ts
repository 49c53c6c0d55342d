import { posix } from 'node:path';
import { isWithin, wayTo } from '../../support/disk.ts';
import { ignore, note, WikigenError } from '../../support/problems.ts';
import { withPaths } from '../navigation.ts';
import type { Exclusion } from '../privacy-settings.ts';
import { repositoryOfEditUrl } from '../repository-url.ts';
import type { Config } from '../schema.ts';
import type { GeneratorName } from '../settings.ts';
import type { NavSettings } from '../site-settings.ts';
import { formerSiteOf } from './addresses/former-site.ts';
import { docusaurus } from './docusaurus.ts';
import { CATEGORY_FILES } from './docusaurus-menu.ts';
import { foldersHolding, pathWithin } from './folders.ts';
import type { Generator, GeneratorSettings } from './generator.ts';
import { github } from './github.ts';
import { jekyll } from './jekyll.ts';
import { logseq } from './logseq.ts';
import { mdbook } from './mdbook.ts';
import { mkdocs } from './mkdocs.ts';
import { META_FILE } from './mkdocs-meta.ts';
import { obsidian } from './obsidian.ts';
import { type FoundProject, findProjects, type Search } from './projects.ts';
import { quartz } from './quartz.ts';
import type { InheritedSite } from './sites/site.ts';
import { inheritedSite } from './sites/site.ts';
import { vitepress } from './vitepress.ts';

/** Of two that take their pages from the same folder, the earlier one counts. */
const GENERATORS: readonly Generator[] = [
  mkdocs,
  mdbook,
  vitepress,
  docusaurus,
  quartz,
  jekyll,
  obsidian,
  logseq,
  github,
];

/** The files and folders by which a generator's project is recognised. */
export const GENERATOR_SIGNS: readonly string[] = GENERATORS.flatMap(({ signs }) => signs);

export interface ChosenGenerator extends GeneratorSettings {
  readonly name: GeneratorName;
  /** The absolute path of the file or the folder that it was recognised by. */
  readonly settingsFile: string | undefined;
  readonly site: InheritedSite;
  /** Those of every project that has to do with the wiki, whichever generator is chosen. */
  readonly exclusions: readonly Exclusion[];
}

/** `known` is the generator that the wiki's layout gives away, if it does. */
export function generatorSettings(search: Search, config: Config, known: Generator | undefined): ChosenGenerator {
  const projects = findProjects(GENERATORS, search, known === undefined);
  const named = known ?? GENERATORS.find(({ name }) => name === config.generator);
  const project = nearestOf(projects.filter(({ generator }) => !named || generator === named));
  const { name, defaults } = named ?? project?.generator ?? github;
  if (config.generator && config.generator !== name) {
    const message = `The setting "generator" has no effect, since "${config.generator}" does not go with this layout.`;
    search.report(note('unused-setting', null, message));
  }
  const site = project ? inheritedSite(project) : {};
  return {
    ...defaults,
    ...project?.settings,
    name,
    settingsFile: project?.file,
    site,
    repositoryUrl: project?.settings.repositoryUrl ?? repositoryOfEditUrl(site.editUrl),
    formerSite: project?.settings.addresses && formerSiteOf(project.settings.addresses, project),
    nav: project && navOf(project),
    requirePublishMark:
      projects.some((found) => found.settings.requirePublishMark && overlapsWiki(found)) ||
      project?.settings.requirePublishMark,
    exclusions: projects.flatMap((found) => exclusionsOf(found, config)),
  };
}

/** The projects whose settings lie in a folder or under it, the nearest first. `isWorthReading` picks among their folders. */
export function projectsUnder(top: string, isWorthReading: (folder: string) => boolean): FoundProject[] {
  const below = foldersHolding(top, new Set(GENERATOR_SIGNS)).filter(isWorthReading);
  const depthOf = (folder: string): number => wayTo(top, folder).split('/').length;
  return [top, ...below.toSorted((a, b) => depthOf(a) - depthOf(b))].flatMap((wiki) =>
    findProjects(GENERATORS, { wiki, consult: (file) => file, report: ignore }, false).filter(
      ({ folder }) => folder === wiki,
    ),
  );
}

/** Whether a file has a name that a generator keeps settings under. */
export function isGeneratorSign(file: string): boolean {
  return [GENERATOR_SIGNS, CATEGORY_FILES, [META_FILE]].some((names) => names.includes(posix.basename(file)));
}

const overlapsWiki = ({ source, wiki }: FoundProject): boolean => isWithin(source, wiki) || isWithin(wiki, source);

/** The one whose pages lie most closely around the wiki, or else one whose settings lie at the wiki's top. */
function nearestOf(projects: readonly FoundProject[]): FoundProject | undefined {
  const around = projects.filter(({ source, wiki }) => isWithin(source, wiki));
  return (
    around.toSorted((a, b) => wayTo(a.source, a.wiki).length - wayTo(b.source, b.wiki).length)[0] ??
    projects.find(({ folder, source, wiki }) => folder === wiki && isWithin(wiki, source))
  );
}

function navOf({ settings: { nav }, source, wiki }: FoundProject): NavSettings | undefined {
  if (!nav) return undefined;
  const [folder = '', prefix = ''] = [pathWithin(wiki, source), pathWithin(source, wiki)];
  const inWiki = (path: string): string | undefined => {
    if (prefix === '') return folder === '' ? path : posix.join(folder, path);
    return posix.join('.', path).startsWith(`${prefix}/`) ? posix.relative(prefix, posix.join('.', path)) : undefined;
  };
  return { ...nav, items: withPaths(nav.items, inWiki), file: wayTo(wiki, nav.file) };
}

function exclusionsOf({ settings, source, wiki, file }: FoundProject, config: Config): Exclusion[] {
  return (settings.exclusions ?? []).flatMap(({ folder: start = source, unreadableKey, ...exclusion }) => {
    const [folder, prefix] = [pathWithin(wiki, start), pathWithin(start, wiki)];
    if (folder === undefined && prefix === undefined) return [];
    if (unreadableKey !== undefined && config.exclude === undefined) {
      const message = `Its "${unreadableKey}" may keep pages back, but cannot be read without running the generator or finding another file. List those pages under "exclude" in wikigen.config.json, or write "exclude": [] if there are none.`;
      throw new WikigenError('bad-configuration', file, message);
    }
    return exclusion.patterns.length > 0 ? { ...exclusion, folder: folder ?? '', prefix: prefix ?? '' } : [];
  });
}

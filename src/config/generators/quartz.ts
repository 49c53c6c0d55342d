import { basename, join } from 'node:path';
import { isWithin } from '../../support/disk.ts';
import { readDataFile } from './files/data-file.ts';
import { Script } from './files/script.ts';
import { isFalse, listOf, mappingOf, patternsOf, textOf } from './files/values.ts';
import type { Generator, Project } from './generator.ts';
import { STRICT_VAULT } from './obsidian.ts';
import { quartzSite } from './sites/quartz.ts';

/** Quartz, which publishes an Obsidian vault. */
export const quartz: Generator = {
  name: 'quartz',
  defaults: STRICT_VAULT,
  signs: ['quartz.config.ts', 'quartz.config.yaml'],
  read(project) {
    const { wiki, folder, file } = project;
    const { setting, ignorePatterns, isExplicit } = file.endsWith('.ts') ? readScript(project) : readYaml(project);
    // A flag of its command can name any other folder for the pages.
    const content = join(folder, 'content');
    const isElsewhere = !isWithin(content, wiki) && !isWithin(wiki, content);
    return {
      source: isElsewhere ? wiki : content,
      addresses: { urls: 'file', scheme: { name: 'hyphens', isLowerCase: !file.endsWith('.ts') } },
      exclusions: [
        {
          style: 'glob',
          ...patternsOf(ignorePatterns, 'ignorePatterns'),
          reason: `it matches "%s" in ignorePatterns of ${basename(file)}`,
        },
      ],
      ...(isExplicit && { requirePublishMark: true }),
      title: textOf(setting('pageTitle')),
      site: quartzSite(setting, folder),
    };
  },
};

interface QuartzConfig {
  /** The value of a key under `configuration`. */
  setting(key: string): unknown;
  readonly ignorePatterns: unknown;
  /** It publishes only the pages that say `publish: true`. */
  readonly isExplicit: boolean;
}

/** The settings of Quartz 4. */
function readScript(project: Project): QuartzConfig {
  const script = new Script(project.file, project);
  return {
    setting: (key) => script.valuesOf(key)[0],
    ignorePatterns: script.valuesOf('ignorePatterns'),
    isExplicit: script.mentions('ExplicitPublish'),
  };
}

/** The settings of Quartz 5. */
function readYaml({ file, report }: Project): QuartzConfig {
  const config = readDataFile(file, ['ignorePatterns', 'explicit-publish'], report);
  const settings = mappingOf(config.configuration);
  const isExplicit = listOf(config.plugins)
    .map(mappingOf)
    .some(({ source, enabled }) => JSON.stringify(source ?? '').includes('explicit-publish') && !isFalse(enabled));
  return { setting: (key) => settings[key], ignorePatterns: settings.ignorePatterns, isExplicit };
}

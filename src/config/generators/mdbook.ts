import { basename, join } from 'node:path';
import { statIfPresent } from '../../support/file-stats.ts';
import { mdbookAddresses } from './addresses/mdbook.ts';
import { MDBOOK_FEATURES, mdbookOptions } from './features.ts';
import { readDataFile, readText } from './files/data-file.ts';
import type { Summary } from './files/summary-file.ts';
import { parseSummary } from './files/summary-file.ts';
import { mappingOf, textOf } from './files/values.ts';
import { sourceFolder } from './folders.ts';
import type { Generator, ProjectExclusion, ProjectSettings } from './generator.ts';
import { GITHUB } from './github.ts';
import { includesOf, includesWithin } from './includes.ts';
import { mdbookSite } from './sites/mdbook.ts';

const SUMMARY = 'SUMMARY.md';

/** mdBook, whose `SUMMARY.md` lists the pages. */
export const mdbook: Generator = {
  name: 'mdbook',
  defaults: {
    ...GITHUB,
    isHeadingTitle: true,
    features: MDBOOK_FEATURES,
    slugs: { style: 'mdbook' },
    includes: includesWithin('mdbook'),
  },
  signs: ['book.toml', SUMMARY],
  read(project) {
    const { folder, file, report } = project;
    // GitBook and a plugin of MkDocs also have a summary, and a wiki may have a page of that name.
    const isGuess = basename(file) === SUMMARY;
    const config = isGuess ? {} : readDataFile(file, ['src'], report);
    const book = mappingOf(config.book);
    const source = isGuess ? folder : sourceFolder(book.src, 'src', project);
    const summaryFile = project.consult(join(source, SUMMARY));
    const summary = statIfPresent(summaryFile)?.isFile() ? parseSummary(readText(summaryFile)) : undefined;
    if (isGuess && !summary?.isPlain) return undefined;
    return {
      source,
      addresses: isGuess ? undefined : mdbookAddresses(config),
      isGuess,
      exclusions: summary && [omittedFrom(summary, isGuess)],
      includes: isGuess ? includesWithin('mdbook') : includesOf('mdbook', project, [source]),
      ...(source === project.wiki && frontPageOf(summary)),
      featureOptions: mdbookOptions(config),
      title: textOf(book.title),
      site: isGuess ? undefined : mdbookSite(config, folder),
      repositoryUrl: textOf(mappingOf(mappingOf(config.output).html)['git-repository-url']),
      nav: summary && { items: summary.items, file: summaryFile },
    };
  },
};

/** The page for a wrong address need not be listed, nor need GitBook's `README`. */
function omittedFrom({ paths }: Summary, mayBeGitBook: boolean): ProjectExclusion {
  return {
    style: 'glob',
    patterns: ['**/*.md'],
    list: { file: SUMMARY, paths: [...paths, '404.md', ...(mayBeGitBook ? ['README.md'] : [])] },
    allowsIncludes: true,
    reason: `${SUMMARY} does not list it`,
  };
}

/** A book opens with its first chapter. */
function frontPageOf(summary: Summary | undefined): ProjectSettings {
  const first = summary?.paths[0];
  return first?.endsWith('.md') ? { frontPage: first.replace(/(?:\/(?:readme|index))?\.md$/i, '') } : {};
}

import { resolve } from 'node:path';
import { conclude } from '../../build/result.ts';
import type { Options } from '../../config/load.ts';
import type { Settings } from '../../config/settings.ts';
import { formatPins, PINNED_DATES_FILE } from '../../repository/pinned-dates.ts';
import { PULL_RECORD_FILE } from '../../repository/pull-record.ts';
import { PulledFolders } from '../../repository/pulled-folders.ts';
import { Repository } from '../../repository/repository.ts';
import type { Problem } from '../../support/problems.ts';
import { loadSettings } from '../../wiki/load-settings.ts';
import { copyPage, type Job } from './copy-page.ts';
import { Destination } from './destination.ts';
import { copyServerFiles } from './server-files.ts';

export interface Converted {
  readonly pages: number;
  readonly versions: number;
  /** Counting each version of each. */
  readonly attachments: number;
  readonly problems: readonly Problem[];
}

/** Writes the whole wiki, private pages included, to the folder `to` as a repository of Markdown pages. */
export async function convertToMarkdown(to: string, options: Options): Promise<Converted> {
  const { cwd = process.cwd() } = options;
  const configuration = loadSettings({ ...options, layout: 'jspwiki' }, 'everything');
  const problems = [...configuration.problems];
  const { history, paths } = configuration.settings;
  const settings: Settings = { ...configuration.settings, history: history === 'none' ? 'sidecars' : history };
  const destination = new Destination(resolve(cwd, to), [paths.wiki, paths.attachments]);
  const repository = new Repository(settings);
  try {
    const locations = await repository.list('everything');
    const job: Job = { settings, store: repository.store, destination, report: (problem) => problems.push(problem) };
    const pins = new Map(Array.from(locations, ([name, location]) => [name, copyPage(location, job)]));
    destination.write(PINNED_DATES_FILE, formatPins(pins));
    const record = new PulledFolders(paths.wiki, job.report).recordFileOf('');
    if (record) destination.copy(PULL_RECORD_FILE, record);
    copyServerFiles(configuration.server, options, job);
    const all = [...pins.values()].flat();
    const versions = all.filter((pin) => pin.attachment === null).length;
    return {
      pages: pins.size,
      versions,
      attachments: all.length - versions,
      problems: conclude([...repository.problems, ...problems], settings, cwd).problems,
    };
  } catch (thrown) {
    destination.discard();
    throw thrown;
  } finally {
    repository.close();
  }
}

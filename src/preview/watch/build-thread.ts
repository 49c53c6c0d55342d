// Watch mode builds on a thread of its own. The server then answers while a build runs, and a new thread loads the
// owner's theme and plugins afresh, with everything that they import.

import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parentPort, workerData } from 'node:worker_threads';
import { Builder } from '../../build/builder.ts';
import { ownModules } from '../../build/own-modules.ts';
import { problemOf } from '../../build/result.ts';
import { isGeneratorSign } from '../../config/generators/index.ts';
import type { Options } from '../../config/load.ts';
import { headFiles } from '../../repository/history/git-head.ts';
import { indexFiles } from '../../repository/history/tracked-files.ts';
import { mayChangeLayout } from '../../repository/layouts/choose.ts';
import { outerStaticFolders } from '../../repository/layouts/static-folders.ts';
import { realPath } from '../../support/disk.ts';
import { statIfPresent } from '../../support/file-stats.ts';
import { loadSettings } from '../../wiki/load-settings.ts';
import type { FoundFiles, Reply, Request, Sources } from './messages.ts';

const reply = (message: Reply): void => parentPort?.postMessage(message);

function sourcesOf({ settings }: Builder): Sources {
  const { wiki, attachments, configuration, css, logo, favicon, inherited, themeFolder } = settings.paths;
  const folders = [...new Set([wiki, attachments])];
  const images = [logo ?? inherited.logo ?? [], favicon ?? inherited.favicon ?? []].flat();
  const staticPaths = settings.site.staticSources.map(({ path }) => resolve(realPath(wiki), path));
  const staticFiles = staticPaths.filter((path) => statIfPresent(path)?.isFile());
  return {
    folders,
    configuration: [...configuration, ...css, ...images, ...staticFiles, ...ownModules(settings)],
    themeFolder,
    git: folders.flatMap(headFiles),
    staticFolders: outerStaticFolders(settings).map((folder) => resolve(realPath(wiki), folder)),
  };
}

function filesOf(builder: Builder): FoundFiles {
  const { wiki, configuration } = builder.settings.paths;
  const included = builder.distantFiles();
  return { configuration, included: included.length > 0 ? [...included, ...indexFiles(wiki)] : [] };
}

async function build(builder: Builder, files: readonly string[] | undefined): Promise<void> {
  const result = await builder.build(files, {
    onProgress: (...progress) => progress[2] > 100 && reply({ type: 'progress', progress }),
    onWait: () => reply({ type: 'waiting' }),
    onPages: ({ written, deleted }, postponed) =>
      reply({ type: 'pages', changed: written.length + deleted.length, postponed }),
  });
  await builder.prepareForEdits();
  reply({ type: 'built', result, warnings: builder.warningsByPage(), pages: builder.pages(), files: filesOf(builder) });
}

/** Files that come or go in the wiki can change which layout it is read in, and which generators count. */
function hasOtherSettings({ settings }: Builder, files: readonly string[] | undefined, options: Options): boolean {
  const matters = files?.some((file) => mayChangeLayout(file, settings) || isGeneratorSign(file)) ?? true;
  return matters && !isDeepStrictEqual(loadSettings(options).settings, settings);
}

async function close(builder: Builder): Promise<void> {
  await builder.close();
  reply({ type: 'closed' });
}

async function serveBuilds(): Promise<void> {
  const options = workerData as Options & { cwd: string };
  const fail = (thrown: unknown): void => reply({ type: 'failed', problem: problemOf(thrown, options.cwd) });
  try {
    let builder = await Builder.open(options, 'watch');
    const rebuild = async (files: readonly string[] | undefined): Promise<void> => {
      if (!hasOtherSettings(builder, files, options)) return build(builder, files);
      const reopened = await Builder.open(options, 'watch');
      await builder.close();
      builder = reopened;
      return build(builder, undefined);
    };
    parentPort?.on('message', (request: Request) => {
      (request.type === 'build' ? rebuild(request.files) : close(builder)).catch(fail);
    });
    reply({
      type: 'opened',
      sources: sourcesOf(builder),
      out: builder.settings.paths.out,
      title: builder.settings.site.title,
    });
  } catch (thrown) {
    fail(thrown);
  }
}

await serveBuilds();

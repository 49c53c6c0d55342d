import { withoutClaimed } from '../emit/claimed-files.ts';
import type { EmitContext, Emitter, Output } from '../emit/emitter.ts';
import {
  CHANGE_LOG_EMITTERS,
  HISTORY_EMITTERS,
  PAGE_EMITTERS,
  REDIRECTS_TASK,
  SITE_EMITTERS,
} from '../emit/emitters.ts';
import type { ChangeLog } from '../emit/history/change-log.ts';
import { changesOf, type PageChanges } from '../emit/history/page-changes.ts';
import { emitSplitList } from '../emit/history/split-history.ts';
import { emitMoments } from '../emit/moments/moments.ts';
import { emitReleasedText } from '../emit/moments/released-text.ts';
import { emitAlias } from '../emit/pages/alias.ts';
import { emitAttachments } from '../emit/pages/attachments.ts';
import { emitFrontPage } from '../emit/pages/front-page.ts';
import { type PublishedPage, publishPage } from '../emit/pages/published-page.ts';
import type { KnownTexts } from '../emit/pages/version-texts.ts';
import { fileDocument, publishedPageDocument } from '../emit/search.ts';
import { withoutCommits } from '../repository/versions.ts';
import type { SearchDocument } from '../search/document.ts';
import type { Packed } from './incremental/packed.ts';
import { unpack } from './incremental/packed.ts';
import type { ScannedTrees } from './scanned-trees.ts';
import type { Task, TaskPage } from './tasks.ts';

/** All that a task adds to the site. */
export interface EmittedTask {
  /** Its own files, which are not rendered yet. */
  readonly outputs: readonly Output[];
  /** Further files of its own, which a reader of the page does not need at once. */
  readonly history?: readonly Output[];
  readonly knownTexts?: KnownTexts | undefined;
  /** Its part of the search index. */
  readonly searchDocument?: SearchDocument | undefined;
  /** Its part of the lists of changes and authors. */
  readonly changes?: PageChanges | undefined;
}

/** What emitters work with, and what a thread keeps from one task to the next. */
export interface TaskContext extends EmitContext {
  readonly scannedTrees: ScannedTrees;
  readonly changeLog: ChangeLog;
}

/** Calls the emitters for a task's kind. `known` is from its last run. */
export function emitTask(task: Task, known: Packed<KnownTexts> | undefined, context: TaskContext): EmittedTask {
  switch (task.kind) {
    case 'page': {
      const page = readPage(task.page, context, known);
      return {
        outputs: emitAll(PAGE_EMITTERS, page, context),
        history: emitHistory(page, context),
        knownTexts: page.knownTexts,
        searchDocument: context.theme.hasScripts ? publishedPageDocument(page, context) : undefined,
        changes: changesOf(page, false, context.settings),
      };
    }
    case 'alias': {
      const page = task.page && readPage(task.page, context, known);
      const redirect = emitAlias({ ...task.alias, page }, context);
      if (!page) return { outputs: redirect };
      return {
        outputs: [...redirect, ...emitAttachments(page, context)],
        history: emitHistory(page, context),
        knownTexts: page.knownTexts,
        changes: changesOf(page, true, context.settings),
      };
    }
    case 'front': {
      const page = task.page && readPage(task.page, context, known);
      return { outputs: emitFrontPage(page, context), knownTexts: page?.knownTexts };
    }
    case 'changes':
      context.changeLog.update(task.pages);
      return {
        outputs: withoutClaimed(
          [
            ...emitAll(CHANGE_LOG_EMITTERS, context.changeLog, context),
            ...emitSplitList(task.pages, context),
            ...emitMoments(task, context),
          ],
          context,
        ),
      };
    case 'released-text':
      return { outputs: withoutClaimed(emitReleasedText(task.text, context), context) };
    case 'searched-file':
      return { outputs: [], searchDocument: fileDocument(task.file, context) };
    case 'site': {
      const outputs = SITE_EMITTERS.get(task.id)?.(context.wiki, context) ?? [];
      return { outputs: task.id === REDIRECTS_TASK ? outputs : withoutClaimed(outputs, context) };
    }
  }
}

export function emitHistory(page: PublishedPage, context: EmitContext): Output[] {
  return emitAll(HISTORY_EMITTERS, page, context);
}

/** Reads those versions of a task's page that the audience may view. */
export function readPage(
  { stored, withheldFiles, ...rest }: TaskPage,
  context: TaskContext,
  known?: Packed<KnownTexts>,
): PublishedPage {
  const page = withoutCommits(unpack(stored), ({ formerFile = '' }) => withheldFiles.includes(formerFile));
  const input = { ...rest, stored: page, knownTexts: known && unpack(known) };
  return publishPage(input, context, context.scannedTrees.take(input));
}

function emitAll<Subject>(emitters: readonly Emitter<Subject>[], subject: Subject, context: EmitContext): Output[] {
  return emitters.flatMap((emit) => emit(subject, context));
}

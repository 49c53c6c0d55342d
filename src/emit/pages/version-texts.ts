import { startingText } from '../../diff/merge.ts';
import type { ParsedBlocks } from '../../markup/markdown/parsed-blocks.ts';
import { parse } from '../../markup/parse.ts';
import type { Document } from '../../markup/tree.ts';
import type { ParsedText } from '../../render/body.ts';
import { readText } from '../../repository/texts.ts';
import type { StoredVersion } from '../../repository/types.ts';
import { once } from '../../support/collections.ts';
import { digest } from '../../support/hash.ts';
import type { Problem } from '../../support/problems.ts';
import { ignore, note, SourceChanged } from '../../support/problems.ts';
import { mayInsert } from '../../wiki/access/insertions.ts';
import { judgeOldText } from '../../wiki/access/old-texts.ts';
import { publishedText } from '../../wiki/access/published-text.ts';
import type { Includes } from '../../wiki/includes/includes.ts';
import type { EmitContext } from '../emitter.ts';
import type { PageInput } from './published-versions.ts';

/** How many trees of old versions that were parsed for their access rules are kept until they are rendered. */
const MOST_TREES_KEPT = 20;

/** All that a list of versions needs to know of a text. */
interface TextFacts {
  readonly hash: string;
  /** In bytes. */
  readonly size: number;
}

/**
 * The facts of a page's old texts that are in git and may be published, each under a key that stands for the text.
 * A commit's text never changes, so a later build takes the facts from here, and reads only the texts that it shows.
 */
export type KnownTexts = Record<string, TextFacts>;

/** A text as it is published, which need not have been read yet. */
interface LazyText extends TextFacts {
  read(): string;
}

export interface VersionText extends LazyText {
  parse(blocks?: ParsedBlocks): ParsedText;
}

const NO_TEXT = alreadyRead('');

/** Reads the texts of one page's versions, and judges the old ones. */
export class VersionReader {
  readonly includes: Includes | undefined;
  /** Of the texts that were asked for. */
  readonly knownTexts: KnownTexts = {};
  readonly #input: PageInput;
  readonly #context: EmitContext;
  readonly #currentTree: Document | undefined;
  #treesKept = 0;

  /** `currentTree` is the scan's tree of the current text, if it was kept. */
  constructor(input: PageInput, context: EmitContext, currentTree?: Document) {
    this.#input = input;
    this.#context = context;
    this.#currentTree = currentTree;
    this.includes = context.settings.markup.includes && context.wiki.includes(input.stored.name);
  }

  readCurrent(): VersionText {
    const { settings, store } = this.#context;
    const { stored, hash } = this.#input;
    const { file, syntax } = stored.current;
    // The scan has reported this text's problems, and judged its rules, so it must still be the same text.
    const written = readText(store, { file }, ignore);
    if (written === undefined || digest(written) !== hash) throw new SourceChanged(file);
    const text = publishedText(written, syntax, settings);
    return {
      ...alreadyRead(text, text === written ? hash : undefined),
      // Its links start from where it is today, even if it was committed elsewhere.
      parse: once(() => this.#parse({ file, syntax }, text, this.#currentTree)),
    };
  }

  /** Undefined if it cannot be read, or if its rules, own or inserted, exclude the audience. */
  readOlder(saved: StoredVersion): VersionText | undefined {
    const key = saved.blob && `${saved.blob.id} ${saved.syntax} ${this.#input.requiredMark ?? ''}`;
    const known = key === undefined ? undefined : this.#recall(key, () => this.#readAgain(saved));
    return known
      ? { ...known, parse: (blocks) => this.#parse(saved, known.read(), undefined, blocks) }
      : this.#readAndJudge(saved, key);
  }

  /** The text that a version's author started from, which is its parent's unless it is a merge. */
  startingTextOf(own: LazyText, parents: readonly LazyText[]): LazyText {
    if (parents.length < 2) return parents[0] ?? NO_TEXT;
    const key = [own, ...parents].map(({ hash }) => hash).join();
    const read = (): string =>
      startingText(
        own.read(),
        parents.map((parent) => parent.read()),
      );
    return this.#recall(key, read) ?? this.#learn(key, alreadyRead(read()));
  }

  #recall(key: string, read: () => string): LazyText | undefined {
    const facts = this.#input.knownTexts?.[key];
    return facts && this.#learn(key, { ...facts, read: once(read) });
  }

  #learn(key: string, text: LazyText): LazyText {
    this.knownTexts[key] = { hash: text.hash, size: text.size };
    return text;
  }

  #readAgain(saved: StoredVersion): string {
    const written = readText(this.#context.store, saved, ignore);
    // The build then starts over without what it knew of this page, and reports why the text is missing.
    if (written === undefined) throw new SourceChanged(saved.file);
    return publishedText(written, saved.syntax, this.#context.settings);
  }

  #readAndJudge(saved: StoredVersion, key: string | undefined): VersionText | undefined {
    const { settings, store, wiki, report } = this.#context;
    const problems: Problem[] = [];
    const written = readText(store, saved, (problem) => problems.push(problem));
    for (const problem of problems) report(problem);
    if (written === undefined) return undefined;

    const { stored, requiredMark } = this.#input;
    const old = { name: stored.name, file: stored.current.file, text: written, syntax: saved.syntax };
    const { refusal, document } = judgeOldText(old, requiredMark, settings, wiki);
    if (refusal) {
      const message = `Version ${saved.version} is withheld because ${refusal.reason}.`;
      report(note('withheld-version', saved.file, message, refusal.line ?? undefined));
      return undefined;
    }

    const text = publishedText(written, saved.syntax, settings);
    const published = alreadyRead(text);
    // A text that inserts pages is judged by those too, and one with a problem must report it in every build.
    if (key !== undefined && !mayInsert(written) && problems.length === 0) this.#learn(key, published);
    const keepsTree = document && text === written && !this.includes && this.#treesKept++ < MOST_TREES_KEPT;
    const kept = keepsTree ? document : undefined;
    return { ...published, parse: (blocks) => this.#parse(saved, text, kept, blocks) };
  }

  #parse(
    { syntax, file, formerFile }: Pick<StoredVersion, 'syntax' | 'file' | 'formerFile'>,
    text: string,
    tree?: Document,
    parsedBlocks?: ParsedBlocks,
  ): ParsedText {
    const document =
      tree ?? parse(text, { ...this.#context.settings.markup, syntax, parsedBlocks }, 1, this.includes?.parts);
    return { text, syntax, file, formerFile, document };
  }
}

function alreadyRead(text: string, hash = digest(text)): LazyText {
  return { hash, size: Buffer.byteLength(text), read: () => text };
}

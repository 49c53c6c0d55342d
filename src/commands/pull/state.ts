import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { PULL_STATE_FILE } from '../../repository/pull-record.ts';
import { replaceFile, writing } from '../../repository/replace-file.ts';
import { compareText, remember } from '../../support/collections.ts';
import { WikigenError } from '../../support/problems.ts';

const FORMAT = 1;

const Time = v.nullable(v.pipe(v.string(), v.isoTimestamp()));
const Version = v.object({
  version: v.number(),
  author: v.nullable(v.string()),
  lastModified: Time,
  hash: v.string(),
  /** As JSPWiki stores it. */
  note: v.optional(v.string()),
});
const Header = v.object({
  format: v.literal(FORMAT),
  wiki: v.string(),
  since: Time,
  pending: v.array(v.string()),
  hasRecord: v.optional(v.boolean(), false),
});
const Copied = v.object({
  page: v.string(),
  attachment: v.nullable(v.string()),
  /** Oldest first. */
  versions: v.pipe(v.array(Version), v.nonEmpty()),
  /** The steps still to do: `links` is to copy the page's attachments, `pins` to write the dates. */
  owes: v.array(v.picklist(['links', 'pins'])),
});
/** There are several hashes while a file is being replaced, and none once it is removed. */
const Written = v.object({ file: v.string(), hashes: v.array(v.string()) });
const StateLine = v.union([Copied, Written]);

export type CopiedVersion = v.InferOutput<typeof Version>;
/** A page or an attachment, under the server's name for it, as it was last copied. */
export type Copied = v.InferOutput<typeof Copied>;

export const keyOf = (page: string, attachment: string | null): string => JSON.stringify([page, attachment]);

/**
 * What earlier pulls did to a folder. The file is a journal, a JSON value a line, in which later lines win.
 * Each step is appended as it happens, so a pull that is killed loses nothing.
 */
export class PullState {
  /** The wiki's address. Undefined before the first pull. */
  wiki: string | undefined;
  /** The newest change that the last finished pull knew of, by the server's clock. */
  since: number | null = null;
  /** The pages which that pull could not copy. */
  pending: readonly string[] = [];
  /** Whether a pull has asked for every page as a visitor, and written the record of what to withhold. */
  hasRecord = false;
  readonly #path: string;
  readonly #copied = new Map<string, Copied>();
  readonly #attachments = new Map<string, Set<string>>();
  readonly #written = new Map<string, string[]>();

  constructor(folder: string) {
    this.#path = join(folder, PULL_STATE_FILE);
    if (!existsSync(this.#path)) return;
    // What follows the last line end was cut short.
    const [first = '', ...lines] = readFileSync(this.#path, 'utf8').split('\n').slice(0, -1);
    const format = Number(/^\{"format":(\d+)/.exec(first)?.[1]);
    if (format > FORMAT) {
      const message = `This file has format ${format}, and this wikigen reads format ${FORMAT}. Upgrade wikigen.`;
      throw new WikigenError('newer-format', this.#path, message, 1);
    }
    const { wiki, since, pending, hasRecord } = this.#parse(Header, first, 1);
    this.wiki = wiki;
    this.since = since === null ? null : Date.parse(since);
    this.pending = pending;
    this.hasRecord = hasRecord;
    for (const [index, line] of lines.entries()) this.#apply(this.#parse(StateLine, line, index + 2));
  }

  all(): Copied[] {
    return [...this.#copied.values()];
  }

  copied(page: string, attachment: string | null = null): Copied | undefined {
    return this.#copied.get(keyOf(page, attachment));
  }

  attachmentsOf(page: string): string[] {
    return [...(this.#attachments.get(page) ?? [])];
  }

  /** Adds a step to those still to do for a page. */
  owe(page: string, step: Copied['owes'][number]): void {
    const copied = this.copied(page);
    if (copied && !copied.owes.includes(step)) this.record({ ...copied, owes: [...copied.owes, step] });
  }

  /** The contents that a pull may have left in a file. */
  hashesOf(file: string): readonly string[] {
    return this.#written.get(file) ?? [];
  }

  hasWritten(file: string): boolean {
    return this.#written.has(file);
  }

  record(entry: v.InferOutput<typeof StateLine>): void {
    this.#apply(entry);
    writing(this.#path, () => appendFileSync(this.#path, `${JSON.stringify(entry)}\n`));
  }

  /** Writes the file anew: sorted, and without the lines that later ones have overruled. */
  save(): void {
    const since = this.since === null ? null : new Date(this.since).toISOString();
    const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => compareText(a, b);
    const entries = [
      { format: FORMAT, wiki: this.wiki, since, pending: this.pending.toSorted(), hasRecord: this.hasRecord },
      ...[...this.#copied].sort(byKey).map(([, copied]) => copied),
      ...[...this.#written].sort(byKey).map(([file, hashes]) => ({ file, hashes })),
    ];
    replaceFile(this.#path, entries.map((entry) => `${JSON.stringify(entry)}\n`).join(''));
  }

  #apply(entry: v.InferOutput<typeof StateLine>): void {
    if ('page' in entry) {
      this.#copied.set(keyOf(entry.page, entry.attachment), entry);
      if (entry.attachment !== null) remember(this.#attachments, entry.page, () => new Set()).add(entry.attachment);
    } else if (entry.hashes.length > 0) this.#written.set(entry.file, entry.hashes);
    else this.#written.delete(entry.file);
  }

  #parse<Schema extends v.GenericSchema>(schema: Schema, line: string, number: number): v.InferOutput<Schema> {
    try {
      return v.parse(schema, JSON.parse(line));
    } catch {
      const remedy = 'Restore the file, or delete it: the next pull then takes over what is the same as on the server.';
      throw new WikigenError('bad-pull-state', this.#path, `This line is damaged. ${remedy}`, number);
    }
  }
}

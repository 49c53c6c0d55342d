import type { PageFacts } from '../emit/story.ts';
import type { SearchIndex } from '../search/index.ts';
import type { Problem } from '../support/problems.ts';
import type { Wiki } from '../wiki/wiki.ts';
import type { BatchOutcome, UnitOutcome } from './assembly-line.ts';
import type { Crew } from './crew.ts';
import type { Ledger } from './ledger.ts';
import { remove } from './output/files.ts';
import type { Session } from './output/folder.ts';
import { assetOutputs, SITE_PLANS, type Work } from './plans.ts';
import type { Progress, Scanner } from './scanner.ts';
import type { Survey } from './survey.ts';
import type { Transcript } from './transcript.ts';
import type { Plan, UnitPast } from './unit.ts';
import type { Workshop } from './workshop.ts';

/** What lasts from one round to the next. */
export interface Works {
  readonly workshop: Workshop;
  readonly crew: Crew;
  readonly scanner: Scanner;
  readonly ledger: Ledger;
  searchIndex(): SearchIndex;
}

/** URLs, relative to the site's root. */
export interface Tally {
  readonly rendered: string[];
  readonly written: string[];
  readonly deleted: string[];
}

interface PageUnit {
  readonly source: string;
  work(): Work;
}

/** Brings the output folder up to date with one state of the wiki. */
export class Round {
  /** Why the site is not finished. */
  failure: Problem | 'source-changed' | undefined;
  /** Whether any unit ran or went, so that the cache is out of date. */
  didWork = false;
  readonly #works: Works;
  readonly #wiki: Wiki;
  readonly #session: Session;
  readonly #tally: Tally;
  /** Units whose files were touched by somebody else. */
  readonly #disturbed = new Set<string>();
  #isIndexNamed = false;

  constructor(works: Works, wiki: Wiki, session: Session, tally: Tally) {
    this.#works = works;
    this.#wiki = wiki;
    this.#session = session;
    this.#tally = tally;
  }

  /** The pages themselves, which is what somebody who has just saved one is waiting for. */
  async writePages(survey: Promise<Survey | null> | null, progress: Progress): Promise<void> {
    const units = this.#pageUnits();
    this.#removeAllBut(
      (owner) => units.has(owner) || SITE_PLANS.has(owner) || owner === 'assets' || owner === 'search',
    );
    if (!this.#session.isAsLeft) await this.#findDisturbed(await survey);

    const items: { work: Work; past: UnitPast }[] = [];
    for (const [owner, { source, work }] of units) {
      if (this.#isDue(owner, source)) items.push({ work: work(), past: this.#pastOf(owner) });
    }
    let done = 0;
    await this.#works.crew.run('render', items, (result, batch) => {
      // Whatever the index can do now need not be done at the end, when this thread works alone.
      if (result.postings.names.length > 0) {
        (batch.length < items.length ? this.#namedIndex() : this.#works.searchIndex()).add(result.postings);
      }
      this.#takeAll(batch, result, (owner) => units.get(owner)?.source ?? '');
      done += batch.length;
      progress('Writing', done, items.length);
    });
    // A theme's files can change without any page changing.
    if (!this.#session.isAsLeft) this.#runHere('assets', () => assetOutputs(this.#works.workshop.frame));
  }

  /** The lists and the search index. */
  async writeTheRest(): Promise<void> {
    const isSearchDue = this.didWork || this.#isDue('search', '');
    const lists = [...SITE_PLANS.keys()]
      .filter((owner) => this.#isDue(owner, ''))
      .map((owner) => ({ work: { kind: 'list', owner } as const, past: this.#pastOf(owner) }));
    const result = await this.#works.crew.alongside('render', lists, () => isSearchDue && this.#writeSearch());
    this.#takeAll(lists, result, () => '');
  }

  #writeSearch(): void {
    this.#runHere('search', () =>
      this.#works.workshop.equipment.theme.hasScripts ? this.#namedIndex().outputs() : [],
    );
  }

  /** The search index, once it has been told which pages there are. */
  #namedIndex(): SearchIndex {
    const index = this.#works.searchIndex();
    if (this.#isIndexNamed) return index;
    const { frame } = this.#works.workshop;
    index.setPages(
      Array.from(this.#wiki.index.pages.values(), ({ name, slug }) => ({
        name,
        slug,
        title: frame.titleOf(name),
        aliases: this.#wiki.aliases(name).map((alias) => alias.name),
      })),
    );
    this.#isIndexNamed = true;
    return index;
  }

  /** By owner. That goes by the slug, so a file never passes from one owner to another. */
  #pageUnits(): Map<string, PageUnit> {
    const { scanner, workshop } = this.#works;
    const stampOf = (name: string): string => scanner.records.get(name)?.stamp ?? '';
    const front = this.#wiki.resolve(workshop.equipment.settings.site.frontPage);
    const units = new Map<string, PageUnit>();
    units.set('front', {
      source: front ? stampOf(front.name) + front.slug : '',
      work: () => ({ kind: 'front', page: front ? scanner.factsOf(front.name, front.slug) : null }),
    });
    for (const { name, slug, url } of this.#wiki.index.pages.values()) {
      units.set(url, {
        source: stampOf(name),
        work: () => ({ kind: 'page', page: scanner.factsOf(name, slug) as PageFacts }),
      });
    }
    for (const {
      name,
      text,
      ref: { slug, url },
    } of this.#wiki.index.aliases.values()) {
      const source = JSON.stringify([name, text, stampOf(name)]);
      units.set(url, {
        source,
        work: () => ({ kind: 'alias', alias: { name, slug, text }, page: scanner.factsOf(name, slug) }),
      });
    }
    return units;
  }

  /** Before anything is written, so that what has become private goes first. */
  #removeAllBut(isWanted: (owner: string) => boolean): void {
    const { manifest } = this.#session;
    const { ledger, workshop } = this.#works;
    const owners = [...manifest.owners(), ...ledger.units.keys()].filter((owner) => !isWanted(owner));
    const urls = [...new Set(owners)].flatMap((owner) => manifest.filesOf(owner));
    remove(workshop.equipment.settings.paths.out, urls);
    for (const url of urls) this.#tally.deleted.push(url);
    for (const owner of owners) {
      manifest.set(owner, []);
      ledger.units.delete(owner);
      this.didWork = true;
    }
  }

  async #findDisturbed(survey: Survey | null): Promise<void> {
    const { ledger, crew } = this.#works;
    const { manifest } = this.#session;
    const surveyed = survey?.folderStamp === this.#session.stamp ? survey.stamps : undefined;
    const inDoubt: string[] = [];
    for (const [owner, { stamp }] of ledger.units) if (surveyed?.get(owner) !== stamp) inDoubt.push(owner);
    const owners = new Map(inDoubt.map((owner) => [[...manifest.filesOf(owner)] as readonly string[], owner]));
    await crew.run('stampOutputs', [...owners.keys()], (stamps, batch) => {
      for (const [at, files] of batch.entries()) {
        const owner = owners.get(files) ?? '';
        if (stamps[at] !== ledger.units.get(owner)?.stamp) this.#disturbed.add(owner);
      }
    });
  }

  #isDue(owner: string, source: string): boolean {
    return this.#works.ledger.isStale(owner, source, this.#wiki) || this.#disturbed.has(owner);
  }

  #pastOf(owner: string): UnitPast {
    const last = this.#works.ledger.withdraw(owner, !this.#disturbed.has(owner), this.#wiki);
    return { owner, owned: this.#session.manifest.filesOf(owner), isNewFolder: this.#session.isNew, last };
  }

  #runHere(owner: string, plan: Plan): void {
    const past = this.#pastOf(owner);
    this.#takeAll([{ past }], this.#works.workshop.run([[plan, past]]), () => '');
  }

  #takeAll(batch: readonly { past: UnitPast }[], result: BatchOutcome, sourceOf: (owner: string) => string): void {
    for (const [at, { past }] of batch.entries())
      this.#take(past.owner, sourceOf(past.owner), result.outcomes[at] as UnitOutcome, result.transcript);
  }

  #take(owner: string, source: string, outcome: UnitOutcome, transcript: Transcript): void {
    if ('failure' in outcome) {
      if (typeof this.failure !== 'object') this.failure = outcome.failure;
      this.didWork = true;
      return;
    }
    const { urls, outcomes, deleted } = outcome;
    this.didWork ||= owner !== 'assets' || /[rw]/.test(outcomes) || deleted.length > 0 || this.#disturbed.has(owner);
    this.#works.ledger.enter(owner, source, outcome, transcript);
    this.#session.manifest.set(owner, urls);
    for (const url of deleted) this.#tally.deleted.push(url);
    for (const [at, url] of urls.entries()) {
      if (outcomes[at] !== 'k') this.#tally.rendered.push(url);
      if (outcomes[at] === 'w') this.#tally.written.push(url);
    }
  }
}

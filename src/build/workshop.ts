import type { Settings } from '../config/settings.ts';
import { type Equipment, Frame } from '../emit/frame.ts';
import { pageOutput } from '../emit/page.ts';
import { type PageFacts, readStory } from '../emit/story.ts';
import { loadPlugins } from '../render/plugins/registry.ts';
import type { TextStore } from '../repository/texts.ts';
import type { PageLocation } from '../repository/types.ts';
import { type Postings, TermCounter } from '../search/counter.ts';
import type { Problem } from '../support/problems.ts';
import { scanPage } from '../wiki/scan.ts';
import type { Wiki } from '../wiki/wiki.ts';
import { type BatchOutcome, runUnits } from './assembly-line.ts';
import { stampFiles } from './output/files.ts';
import { type Footprint, isUntouched, type PageRecord, recordOf } from './page-record.ts';
import { planFor, type Work } from './plans.ts';
import { Recorder } from './recorder.ts';
import { type Survey, surveySite } from './survey.ts';
import { loadTheme } from './theme.ts';
import type { Plan, UnitPast } from './unit.ts';

/** Each kind of job takes a batch of items. All of it is plain data, so any thread can do it. */
export interface Jobs {
  scan: { item: { location: PageLocation; known: Footprint | null }; result: (PageRecord | null)[] };
  survey: { item: string; result: (Survey | null)[] };
  stampOutputs: { item: readonly string[]; result: string[] };
  render: { item: { work: Work; past: UnitPast }; result: BatchOutcome & { postings: Postings } };
  check: { item: PageFacts; result: Problem[] };
}

export type Worker = { [Kind in keyof Jobs]: (items: readonly Jobs[Kind]['item'][]) => Jobs[Kind]['result'] };

/** What serves one state of the wiki. */
interface View {
  readonly recorder: Recorder;
  readonly frame: Frame;
  readonly counter: TermCounter;
}

/** Does the work of a build on one thread. */
export class Workshop implements Worker {
  readonly equipment: Equipment;
  #view: View | undefined;

  private constructor(equipment: Equipment) {
    this.equipment = equipment;
  }

  static async open(settings: Settings, store: TextStore): Promise<Workshop> {
    return new Workshop({
      settings,
      store,
      theme: await loadTheme(settings),
      plugins: await loadPlugins(settings.paths.plugins),
    });
  }

  /** Must be called again whenever the wiki has changed. */
  show(wiki: Wiki): void {
    const recorder = new Recorder(wiki);
    this.#view = { recorder, frame: new Frame(this.equipment, recorder), counter: new TermCounter() };
  }

  get frame(): Frame {
    return this.#shown().frame;
  }

  /** Null for a page whose files are as they were. */
  scan(items: readonly Jobs['scan']['item'][]): Jobs['scan']['result'] {
    const { settings, store } = this.equipment;
    return items.map(({ location, known }) =>
      known && isUntouched(location, known, settings.paths)
        ? null
        : recordOf(location, scanPage(location, settings, store)),
    );
  }

  survey(folders: readonly string[]): (Survey | null)[] {
    return folders.map(surveySite);
  }

  stampOutputs(items: readonly (readonly string[])[]): string[] {
    return items.map((urls) => stampFiles(this.equipment.settings.paths.out, urls).stamp);
  }

  render(items: readonly Jobs['render']['item'][]): Jobs['render']['result'] {
    const { frame, counter } = this.#shown();
    const outcome = this.run(items.map(({ work, past }) => [planFor(work, frame, counter), past]));
    return { ...outcome, postings: counter.take() };
  }

  /** Renders each page's current text for the sake of its problems. */
  check(pages: readonly PageFacts[]): Problem[] {
    const problems: Problem[] = [];
    const report = (problem: Problem): number => problems.push(problem);
    for (const page of pages) {
      const story = readStory(page, this.frame, report);
      pageOutput(story, this.frame, story.header.url).render(this.#shown().recorder.view, report);
    }
    return problems;
  }

  run(units: readonly (readonly [Plan, UnitPast])[]): BatchOutcome {
    return runUnits(units, this.equipment.settings.paths.out, this.#shown().recorder);
  }

  #shown(): View {
    if (!this.#view) throw new Error('The workshop has not been shown a wiki.');
    return this.#view;
  }
}

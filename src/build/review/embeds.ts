import { currentText, type EarlierTextsByName, renderCompared, withEarlierTexts } from '../../emit/review/texts.ts';
import { remember } from '../../support/collections.ts';
import type { PageSummary } from '../../wiki/summary.ts';
import type { PageSource } from '../../wiki/view.ts';
import type { Wiki } from '../../wiki/wiki.ts';
import type { Side, Sides } from './sides.ts';

/** The pages whose texts a page's rendering read, and what that page and those were like. */
interface Embedded {
  readonly names: readonly string[];
  readonly fingerprint: string;
}

/** Finds the pages that changed only because a page that they embed or insert did. */
export class EmbedComparison {
  /** By page. An edit that changes where a name leads makes a new wiki, and so drops these. */
  readonly #embedded = new WeakMap<Wiki, Map<string, Embedded>>();

  /** For a page whose own text and includes are the same on both sides. */
  hasChanged(earlier: PageSummary, today: PageSummary, sides: Sides, earlierTexts: EarlierTextsByName): boolean {
    if (!earlier.mayEmbed && !today.mayEmbed) return false;
    const { before, after, successors } = sides;
    const then = this.#embeddedIn(earlier.name, before).map((name) => successors.get(name)?.name);
    const now = this.#embeddedIn(today.name, after);
    if (then.length !== now.length || now.some((name) => !then.includes(name))) return true;
    if (!now.some((name) => earlierTexts.has(name))) return false;
    // It may show only a section that stayed the same.
    const text = currentText(today.name, after.wiki);
    const contexts = [withEarlierTexts(after.context, earlierTexts), after.context];
    const [old, current] = contexts.map((context) => renderCompared(today.name, text, '', context).html.markup);
    return old !== current;
  }

  #embeddedIn(page: string, { wiki, context }: Side): readonly string[] {
    const known = remember(this.#embedded, wiki, () => new Map<string, Embedded>());
    const fingerprintOf = (names: readonly string[]): string =>
      [page, ...names].map((name) => `${wiki.summary(name)?.hash} ${wiki.includes(name)?.hash}`).join();
    const last = known.get(page);
    if (last && last.fingerprint === fingerprintOf(last.names)) return last.names;

    const asked = new Set<string>();
    const source = (name: string): PageSource | undefined => {
      if (name !== page && wiki.index.pages.has(name)) asked.add(name);
      return wiki.source(name);
    };
    renderCompared(page, currentText(page, wiki), '', { ...context, wiki: { ...context.wiki, source } });
    const names = [...asked];
    known.set(page, { names, fingerprint: fingerprintOf(names) });
    return names;
  }
}

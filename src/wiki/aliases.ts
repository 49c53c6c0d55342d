import type { Settings } from '../config/settings.ts';
import { normalForm } from '../markup/names.ts';
import { type Report, warning } from '../support/problems.ts';
import { excludingPattern } from './access/rules.ts';
import type { AliasText } from './boilerplate.ts';
import { NameTable } from './name-table.ts';
import type { Declaration, PageSummary } from './summary.ts';

export interface Alias {
  readonly name: string;
  /** The true page, at the end of any chain. */
  readonly target: string;
  /** Null for a page that its author made an alias by hand, which shows its own text. */
  readonly text: AliasText | null;
  /** Known only from a rename: by its change note, or from git. */
  readonly isFormerName: boolean;
  /** It is withheld itself, or leads to or through something that is. */
  readonly isWithheld: boolean;
}

/** One step of a chain: the name that an alias leads to directly. */
interface Step extends Omit<Alias, 'name' | 'target'> {
  readonly next: string;
}

/**
 * Works out the aliases among all stored pages, withheld ones too, so that an alias of a withheld page is withheld
 * rather than left dangling. `pages` is in order of precedence.
 */
export function findAliases(
  pages: readonly PageSummary[],
  isWithheld: (page: string) => boolean,
  settings: Settings,
  report: Report,
): Map<string, Alias> {
  const hasOtherNames = ({ redirection, declarations, formerNames, leftFiles }: PageSummary): boolean =>
    redirection !== null || declarations.length > 0 || formerNames.length > 0 || leftFiles !== undefined;
  if (!pages.some(hasOtherNames)) return new Map();
  const steps = new AliasSteps(pages, isWithheld, settings, report).steps;
  const ends = new Map<string, Pick<Alias, 'target' | 'isWithheld'>>();
  for (const start of steps.keys()) {
    const chain: string[] = [];
    let name = start;
    for (let step = steps.get(name); step && !ends.has(name); step = steps.get(name)) {
      chain.push(name);
      name = step.next;
    }
    let end = ends.get(name) ?? { target: name, isWithheld: isWithheld(name) };
    for (const link of chain.reverse()) {
      end = { target: end.target, isWithheld: end.isWithheld || steps.get(link)?.isWithheld === true };
      ends.set(link, end);
    }
  }
  return new Map(
    [...steps].map(([name, { text, isFormerName }]) => [
      name,
      { name, text, isFormerName, target: name, isWithheld: true, ...ends.get(name) },
    ]),
  );
}

/** Collects the three kinds of alias, and leaves no cycle among them. */
class AliasSteps {
  readonly steps = new Map<string, Step>();
  readonly #stored: Map<string, PageSummary>;
  readonly #storedNames: NameTable;
  /** The normal forms of what withheld pages are called, or once were. */
  readonly #withheldNames: ReadonlySet<string>;
  readonly #declaredBy = new Map<string, string>();
  readonly #isWithheld: (page: string) => boolean;
  readonly #settings: Settings;
  readonly #report: Report;

  constructor(
    pages: readonly PageSummary[],
    isWithheld: (page: string) => boolean,
    settings: Settings,
    report: Report,
  ) {
    const realFirst = [...pages.filter((page) => !page.redirection), ...pages.filter((page) => page.redirection)];
    this.#stored = new Map(realFirst.map((page) => [page.name, page]));
    this.#storedNames = new NameTable([...this.#stored.keys()], settings.links);
    const withheld = pages.filter(({ name }) => isWithheld(name));
    this.#withheldNames = new Set(withheld.flatMap(({ name, formerNames }) => [name, ...formerNames]).map(normalForm));
    this.#isWithheld = isWithheld;
    this.#settings = settings;
    this.#report = report;

    for (const page of pages) for (const declaration of page.declarations) this.#declare(page, declaration);
    const current = new NameTable([...this.#stored.keys(), ...this.steps.keys()], settings.links);
    // A name that several pages have had goes to the published one that was changed last.
    const formerNames = pages.flatMap((page) =>
      [...page.formerNames.map((name) => ({ name, date: page.current.date ?? 0 })), ...(page.leftFiles ?? [])].map(
        ({ name, date }) => ({ page, name, date }),
      ),
    );
    formerNames.sort((a, b) => Number(isWithheld(a.page.name)) - Number(isWithheld(b.page.name)) || b.date - a.date);
    for (const { page, name } of formerNames) this.#addFormerName(page, name, current);
    // A name that only a withheld page claims comes last, or it could take a link from a published page by its plural.
    const open = [...this.steps].filter(([, { next }]) => !isWithheld(next));
    const declared = open.filter(([, { isFormerName }]) => !isFormerName).map(([name]) => name);
    const tables = [[...this.#stored.keys(), ...declared], open.map(([name]) => name), [...this.steps.keys()]].map(
      (names) => new NameTable(names, settings.links),
    );
    for (const page of pages) this.#redirect(page, tables);
    this.#breakCycles();
  }

  #add(name: string, next: string, text: AliasText | null, isFormerName = false): void {
    const isExcluded = excludingPattern(name, this.#settings.privacy.exclude) !== undefined;
    this.steps.set(name, { next, text, isFormerName, isWithheld: isExcluded || this.#isWithheld(name) });
  }

  #declare(page: PageSummary, { name, line, header, body }: Declaration): void {
    const twin = this.#stored.get(this.#storedNames.twinOf(name) ?? '');
    const rival = this.#declaredBy.get(normalForm(name));
    const refuse = (because: string): void =>
      this.#report(
        warning('alias-clash', page.file, `The alias "${name}" is ignored: ${because}. Choose another.`, line),
      );
    if (name === page.name) return;
    if (rival !== undefined && rival !== page.name) {
      refuse(`the page "${rival}" declares it too`);
    } else if (twin && twin !== page && !twin.redirection?.boilerplate) {
      if (this.#storedNames.find(twin.redirection?.target ?? '') !== page.name)
        refuse(`there is a page "${twin.name}"`);
    } else if (twin && twin !== page && !this.#isWithheld(page.name) && this.#namesWithheldPage(twin)) {
      refuse(`${twin.file} is the alias of a withheld page, and its text would be published`);
    } else {
      this.#declaredBy.set(normalForm(name), page.name);
      for (const spelling of twin && twin !== page ? [name, twin.name] : [name])
        this.#add(spelling, page.name, { header, body });
    }
  }

  #namesWithheldPage({ redirection }: PageSummary): boolean {
    return this.#withheldNames.has(normalForm(redirection?.target ?? ''));
  }

  #addFormerName(page: PageSummary, name: string, current: NameTable): void {
    const twin = current.twinOf(name);
    const isFree = twin === undefined || (twin === page.name && name !== page.name);
    if (isFree && !this.steps.has(name)) this.#add(name, page.name, { header: '', body: '' }, true);
  }

  #redirect({ name, file, redirection }: PageSummary, tables: readonly NameTable[]): void {
    if (!redirection || this.steps.has(name)) return;
    const { target } = redirection;
    // A page that `--names jspwiki` cannot link to can still be the target of a redirect.
    const next = this.#stored.has(target) ? target : tables.map((table) => table.find(target)).find(Boolean);
    if (next !== undefined) {
      this.#add(name, next, redirection.boilerplate);
    } else if (!this.#isWithheld(name)) {
      const message = `There is no page "${target}" for this alias to lead to, so it stays an ordinary page.`;
      this.#report({ ...warning('alias-target-missing', file, message, redirection.line), subject: target });
    }
  }

  #breakCycles(): void {
    const visited = new Set<string>();
    for (const start of [...this.steps.keys()]) {
      const chain: string[] = [];
      let name: string | undefined = start;
      for (; name !== undefined && !visited.has(name); name = this.steps.get(name)?.next) {
        visited.add(name);
        chain.push(name);
      }
      if (name === undefined || !chain.includes(name)) continue;
      const cycle = chain.slice(chain.indexOf(name));
      const circle = [...cycle.slice(0, 5), name].join(' → ');
      for (const page of cycle.flatMap((member) => this.#stored.get(member) ?? [])) {
        this.steps.delete(page.name);
        const message = `The aliases go round in a circle (${circle}), so this stays an ordinary page. Remove one of them.`;
        this.#report(warning('alias-cycle', page.file, message, page.redirection?.line));
      }
    }
  }
}

// A seeded wiki of any size, and its current pages once more as a Hugo site and an Eleventy site.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Text in JSPWiki markup and in Markdown. */
interface Block {
  readonly wiki: string;
  readonly markdown: string;
}

const VOCABULARY = 50_000;
const LONG_HISTORY = { onePageIn: 500, versions: 100 };

class Author {
  readonly names: string[];
  readonly #words: string[];
  #seed = 20_060_108;

  constructor(pages: number) {
    const letterOf = (letters: string): string => letters.charAt(this.below(letters.length));
    const syllables = (count: number): string =>
      this.several(count, () => letterOf('bdfgjklmnprstvxz') + letterOf('aeiou'), '');
    this.#words = Array.from({ length: VOCABULARY }, (_, rank) =>
      syllables(rank < 100 ? 1 + this.below(2) : 2 + this.below(3)),
    );
    const capitalised = (): string =>
      (this.#words[this.below(VOCABULARY)] ?? '').replace(/./, (first) => first.toUpperCase());
    this.names = Array.from({ length: pages }, (_, at) => (at === 0 ? 'Main' : `${capitalised()}Notes${at}`));
  }

  /** The Lehmer generator, from 0 up to 1. */
  chance(): number {
    this.#seed = (this.#seed * 48_271) % 2_147_483_647;
    return this.#seed / 2_147_483_647;
  }

  below(limit: number): number {
    return Math.floor(this.chance() * limit);
  }

  /** Low ranks are far more likely, as with the words of a language. */
  popular<Item>(items: readonly Item[]): Item {
    return items[Math.floor(Math.exp(this.chance() * Math.log(items.length))) - 1] as Item;
  }

  several(count: number, make: () => string, separator: string): string {
    return Array.from({ length: count }, make).join(separator);
  }

  words(count: number): string {
    return this.several(count, () => this.popular(this.#words), ' ');
  }

  paragraph(): Block {
    const target = this.chance() < 0.2 ? this.popular(this.names) : (this.names[this.below(this.names.length)] ?? '');
    const [opening, stressed, middle, ending] = [14, 2, 14, 15].map((count) => this.words(count));
    return {
      wiki: `${opening} __${stressed}__ ${middle} [${target}] ${ending}.`,
      markdown: `${opening} **${stressed}** ${middle} [${target}](/${target.toLowerCase()}/) ${ending}.`,
    };
  }

  /** Four sections of two paragraphs, with a list, a table and a code block: about 450 words and 8 links. */
  page(): Block[] {
    const list = this.several(5, () => `* ${this.words(7)}`, '\n');
    const row = (bar: string): string => this.several(3, () => `${bar} ${this.words(2)}`, ' ');
    const [head, rows, code] = [
      row('|'),
      this.several(4, () => row('|'), '\n'),
      this.several(3, () => this.words(4), '\n'),
    ];
    const extras: Block[][] = [
      [{ wiki: list, markdown: list }],
      [{ wiki: `${head.replaceAll('|', '||')}\n${rows}`, markdown: `${head}\n|-|-|-\n${rows}` }],
      [{ wiki: `{{{\n${code}\n}}}`, markdown: `~~~\n${code}\n~~~` }],
      [],
    ];
    return extras.flatMap((extra) => {
      const title = this.words(3);
      return [{ wiki: `!!! ${title}`, markdown: `## ${title}` }, this.paragraph(), this.paragraph(), ...extra];
    });
  }

  /** Rewrites one paragraph, or more often adds a few words to it. */
  revise(blocks: Block[]): void {
    const paragraphs = [...blocks.keys()].filter((at) => blocks[at]?.wiki.includes('__'));
    const at = paragraphs[this.below(paragraphs.length)] ?? 0;
    const [{ wiki, markdown }, added] = [blocks[at] as Block, ` ${this.words(3)}.`];
    blocks[at] = this.chance() < 0.3 ? this.paragraph() : { wiki: wiki + added, markdown: markdown + added };
  }
}

/** Writes `wiki/`, and with `forPeers` also `hugo/` and `eleventy/`. A page has five versions on average. */
export function writeCorpus(folder: string, pages: number, forPeers: boolean): void {
  const put = (file: string, text: string): void => {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  };
  const author = new Author(pages);
  const people = Array.from({ length: 40 }, (_, at) => `Member${at}`);
  for (const [at, name] of author.names.entries()) {
    const blocks = author.page();
    const text = (syntax: keyof Block): string => `${blocks.map((block) => block[syntax]).join('\n\n')}\n`;
    const versions = (at + 1) % LONG_HISTORY.onePageIn === 0 ? LONG_HISTORY.versions : 1 + author.below(9);
    const saves: string[] = [];
    for (let version = 1; version <= versions; version++) {
      if (version > 1) author.revise(blocks);
      saves.push(`${version}.author=${author.popular(people)}\n${version}.changenote=${author.words(3)}\n`);
      put(version < versions ? `wiki/OLD/${name}/${version}.txt` : `wiki/${name}.txt`, text('wiki'));
    }
    put(`wiki/OLD/${name}/page.properties`, saves.join(''));
    for (const peer of forPeers ? ['hugo/content', 'eleventy'] : [])
      put(`${peer}/${name}.md`, `---\ntitle: ${name}\n---\n${text('markdown')}`);
  }
  if (!forPeers) return;
  // The peers get the least that makes a page: no menu, lists, feed, backlinks or search.
  const bare = (title: string, body: string): string =>
    `<!DOCTYPE html><html lang="en"><title>${title}</title><h1>${title}</h1>${body}</html>`;
  put('hugo/hugo.toml', 'disableKinds = ["home", "section", "taxonomy", "term", "RSS"]\n');
  put('hugo/layouts/_default/single.html', bare('{{ .Title }}', '{{ .Content }}'));
  put('eleventy/_data/layout.json', '"bare.njk"');
  put('eleventy/_includes/bare.njk', bare('{{ title }}', '{{ content | safe }}'));
}

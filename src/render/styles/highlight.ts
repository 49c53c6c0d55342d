import type { HLJSApi, LanguageFn } from 'highlight.js';
import { once, remember } from '../../support/collections.ts';
import { lazyPackage } from '../../support/lazy.ts';
import { RecentValues } from '../../support/recent-values.ts';

/** A run of code, and which of the theme's few colours it gets. */
export interface Token {
  readonly text: string;
  readonly kind?: string;
}

export const HIGHLIGHT_LIMITS = {
  /** Characters in one block. */
  block: 20_000,
  /** Characters in one line, or between two punctuation marks. Many grammars take quadratic time on such a run. */
  run: 1000,
  /** Characters on one page, where a guess counts as `guess` more. */
  page: 500_000,
  guess: 4000,
  /** Characters at the start of a block that its language is guessed from. */
  sample: 600,
  /** Characters of code whose tokens are kept, because most versions of a page repeat the blocks of the one before. */
  remembered: 500_000,
} as const;

/** How much code of one page has been highlighted. */
export class HighlightBudget {
  spent = 0;

  /** False, and takes nothing, if less than `cost` is left. */
  spend(cost: number): boolean {
    if (this.spent + cost > HIGHLIGHT_LIMITS.page) return false;
    this.spent += cost;
    return true;
  }
}

/** In order of preference where two fit equally well. */
const GUESSED = ['java', 'xml', 'javascript', 'json', 'python', 'bash', 'sql', 'css', 'cpp', 'ini'];

/** Languages that documentation often shows and highlight.js's common set lacks. Each is loaded when it is first named. */
const FURTHER: ReadonlySet<string> = new Set(
  `apache clojure cmake dart django dockerfile dos elixir erlang gradle groovy haskell http julia latex matlab nginx nix
   ocaml powershell properties protobuf scala vim x86asm`.split(/\s+/),
);

/** Names that other highlighters know, by the nearest language of highlight.js. */
const OTHER_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    xml: 'vue vue-html svelte astro',
    json: 'json5',
    markdown: 'mdx',
    'python-repl': 'pycon',
    shell: 'shell-session',
    dockerfile: 'docker',
    dos: 'bat batch cmd',
    django: 'jinja liquid',
    latex: 'tex',
    powershell: 'ps1 pwsh',
  }).flatMap(([language, names]) => names.split(' ').map((name) => [name, language] as const)),
);

const allLanguages = lazyPackage<HLJSApi>('highlight.js/lib/common');

/** Knows only the languages that are guessed, which load in a third of the time. */
const usualLanguages = once(() => knowing(GUESSED));
const furtherLanguages = new Map<string, HLJSApi>();

function knowing(languages: readonly string[]): HLJSApi {
  const hljs = lazyPackage<HLJSApi>('highlight.js/lib/core')().newInstance();
  for (const name of languages)
    hljs.registerLanguage(name, lazyPackage<LanguageFn>(`highlight.js/lib/languages/${name}`)());
  return hljs;
}

const KINDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    keyword: 'keyword doctag template-tag selector-pseudo',
    string: 'string regexp char link code',
    remark: 'comment quote',
    literal: 'number literal symbol bullet attr attribute variable template-variable selector-attr meta',
    name: 'title section selector-id selector-class',
    type: 'type built_in name selector-tag',
    added: 'addition',
    removed: 'deletion',
  }).flatMap(([kind, scopes]) => scopes.split(' ').map((scope) => [scope, kind] as const)),
);

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', '#x27': "'" };

const remembered = new RecentValues<readonly Token[]>(HIGHLIGHT_LIMITS.remembered);

/** Cuts code into tokens. With no `language` it is guessed; an unknown one gives the code as one plain token. */
export function highlight(code: string, language: string | undefined): readonly Token[] {
  return remembered.use(
    `${language ?? ''}\0${code}`,
    (kept) => kept ?? (hasLongRun(code) ? [{ text: code }] : tokenize(code, language ?? guessLanguage(code))),
  );
}

function hasLongRun(code: string): boolean {
  if (code.length <= HIGHLIGHT_LIMITS.run) return false;
  return [/\n/, /[^\w\s]/].some((end) => code.split(end).some((run) => run.length > HIGHLIGHT_LIMITS.run));
}

function guessLanguage(code: string): string | undefined {
  const sample = code.slice(0, HIGHLIGHT_LIMITS.sample);
  if (/^\s*<[\w?!%]/.test(sample)) return 'xml';
  return usualLanguages().highlightAuto(sample, GUESSED).language;
}

/** A further language gets an instance of its own, so that what it makes of code never depends on what was loaded before. */
function highlighterFor(language: string): HLJSApi {
  if (FURTHER.has(language)) return remember(furtherLanguages, language, () => knowing([...GUESSED, language]));
  return usualLanguages().getLanguage(language) ? usualLanguages() : allLanguages();
}

function tokenize(code: string, name: string | undefined): Token[] {
  if (!name) return [{ text: code }];
  const language = OTHER_NAMES.get(name.toLowerCase()) ?? name.toLowerCase();
  const hljs = highlighterFor(language);
  if (!hljs.getLanguage(language)) return [{ text: code }];
  const markup = hljs.highlight(code, { language, ignoreIllegals: true }).value;
  const tokens: Token[] = [];
  const open: (string | undefined)[] = [];
  // highlight.js has no public token stream, but its HTML is only nested spans and escaped text.
  for (const [piece, scope] of markup.matchAll(/<span class="(?:hljs-)?([^" ]*)[^>]*>|<\/span>|[^<]+/g)) {
    if (scope !== undefined) open.push(KINDS.get(scope) ?? (scope === 'subst' ? undefined : open.at(-1)));
    else if (piece === '</span>') open.pop();
    else tokens.push({ text: unescaped(piece), kind: open.at(-1) });
  }
  return tokens;
}

function unescaped(text: string): string {
  return text.replace(/&(amp|lt|gt|quot|#x27);/g, (entity, name: string) => ENTITIES[name] ?? entity);
}

import { posix } from 'node:path';
import type { PermalinkScheme } from '../../../config/addresses.ts';
import { matchesGlob } from '../../../support/glob.ts';
import { folderOf, withoutEnding } from '../../../support/paths.ts';
import { decodeIfValid } from '../../../support/percent-escapes.ts';
import { type Address, addressAt, type SourcePage } from '../address.ts';

const INDEX_TEMPLATE = '/:path/';
const DAY_MS = 86_400_000;

/** What sort of page a file is, which decides its template and what that is filled with. */
interface Kind {
  /** `pages`, or the name of a collection. */
  readonly type: string;
  readonly template: string;
  readonly values: Readonly<Record<string, string>>;
}

export function addressByPermalink(page: SourcePage, scheme: PermalinkScheme): Address {
  const { type, template: usual, values } = inCollection(page, scheme) ?? asPage(page, scheme);
  const scope = scheme.scopes.findLast(
    ({ path, type: only = type }) => only === type && matchesGlob(`${path}*`, page.path),
  );
  const filled = Object.entries({ ...values, output_ext: '.html' }).sort(([a], [b]) => b.length - a.length);
  const link = decodeIfValid(page.permalink ?? scope?.template ?? usual).replace(/:(\w+)/g, (whole, word: string) => {
    // A placeholder may be followed by an underscore, as in `:month_:day`.
    const [name, value] = filled.find(([name]) => word === name || word === `${name}_`) ?? [];
    return name === undefined ? whole : value + word.slice(name.length);
  });
  const address = addressAt(link);
  // Only an ordinary page without a template of its own takes the form that `urls` asks for.
  const isOrdinary = type === 'pages' && usual !== INDEX_TEMPLATE && page.permalink === undefined && !scope;
  return isOrdinary ? { ...address, isFixed: false } : address;
}

/** GitHub Pages takes a `README` for its folder's index. */
function asPage({ path }: SourcePage, scheme: PermalinkScheme): Kind {
  const basename = posix.basename(withoutEnding(path));
  const template = /^(?:index|readme)$/i.test(basename) ? INDEX_TEMPLATE : `/:path/:basename${endingOf(scheme)}`;
  return { type: 'pages', template, values: { path: folderOf(path), basename } };
}

function inCollection(page: SourcePage, scheme: PermalinkScheme): Kind | undefined {
  const [, above = '', type = '', path = ''] = /^(?:(.*?)\/)??_([^/]+)\/(.+)$/.exec(withoutEnding(page.path)) ?? [];
  const collection = scheme.collections.find(({ name }) => name === type);
  const isPost = type === 'posts';
  if (!collection && !isPost) return undefined;
  const name = posix.basename(path);
  const [, day, title = name] = /^(\d{4}-\d\d?-\d\d?)-(.+)$/.exec(name) ?? [];
  const categories = [...(isPost ? above.split('/') : []), ...(page.categories ?? [])];
  return {
    type,
    template: collection?.template ?? (isPost ? scheme.template : `/:collection/:path${endingOf(scheme)}`),
    values: {
      collection: type,
      path,
      name: slugified(name),
      title: hyphenated(page.slug ?? title, /[^\p{L}\p{M}\p{Nd}._~!$&'()+,;=@]+/gu),
      slug: slugified(page.slug ?? title),
      categories: [...new Set(categories.map((category) => category.toLowerCase()))].join('/'),
      slugified_categories: [...new Set(categories.map(slugified))].join('/'),
      ...dateValues(page.date ?? day ?? ''),
    },
  };
}

function endingOf({ template }: PermalinkScheme): string {
  return /\/$|:output_ext$/.exec(template)?.[0] ?? '';
}

const hyphenated = (text: string, others: RegExp): string => text.replace(others, '-').replace(/^-|-$/g, '');
const slugified = (text: string): string => hyphenated(text, /[^\p{L}\p{M}\p{Nd}]+/gu).toLowerCase();

/** The day is taken as it is written, whatever its time zone. */
function dateValues(date: string): Record<string, string> {
  const [year, month = 1, day = 1] = /^(\d{4})-(\d\d?)-(\d\d?)/.exec(date)?.slice(1).map(Number) ?? [];
  if (year === undefined) return {};
  const padded = (number: number, width: number): string => String(number).padStart(width, '0');
  return {
    year: String(year),
    short_year: padded(year % 100, 2),
    month: padded(month, 2),
    i_month: String(month),
    day: padded(day, 2),
    i_day: String(day),
    y_day: padded((Date.UTC(year, month - 1, day) - Date.UTC(year, 0, 0)) / DAY_MS, 3),
  };
}

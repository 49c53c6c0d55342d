import * as v from 'valibot';
import { URL_STYLES } from './addresses.ts';
import { GENERATOR_NAMES, LAYOUT_NAMES } from './settings.ts';

const described = <Schema extends v.GenericSchema>(schema: Schema, description: string) =>
  v.optional(v.pipe(schema, v.description(description)));

export const HTTP_ADDRESS = /^https?:\/\/[^\s/?#]+\S*$/;
export const LANGUAGE_TAG = /^[a-zA-Z]{2,3}(?:-[a-zA-Z0-9]+)*$/;

const text = v.pipe(v.string(), v.minLength(1, 'It is empty'));
const texts = v.array(text);
const webAddress = v.pipe(v.string(), v.regex(HTTP_ADDRESS, 'It must be an http:// or https:// address'));
const colour = v.pipe(v.string(), v.regex(/^[#\w(),.%/ -]+$/, 'It must be a CSS colour, such as #0b6bcb'));

const ORIGIN_MESSAGE = 'It must be an origin, such as https://stats.example.org, without a path';
const origin = v.pipe(v.string(), v.regex(/^https?:\/\/[\w.-]+(?::\d+)?\/?$/, ORIGIN_MESSAGE));

const HEAD_TAG = v.strictObject(
  {
    tag: v.picklist(['script', 'link', 'meta', 'style']),
    attributes: v.optional(
      v.record(
        v.pipe(v.string(), v.regex(/^[a-zA-Z][\w:.-]*$/, "It must be an attribute's name")),
        v.union([v.string(), v.boolean()]),
      ),
    ),
    text: described(
      v.pipe(
        v.string(),
        v.regex(
          /^(?![\s\S]*<(?:\/[sS]|!--))/,
          'It must not hold an end tag or "<!--". Give only the code between the tags',
        ),
      ),
      'The code of a script or a style.',
    ),
    origins: described(
      v.array(v.pipe(v.string(), v.regex(/^(?:https?|wss?):\/\/(?:\*\.)?[\w.-]+(?::\d+)?\/?$/, ORIGIN_MESSAGE))),
      'Further origins that the script or the style sheet loads from or reports to.',
    ),
  },
  'It must be a tag, such as { "tag": "script", "attributes": { "src": "…" } }',
);

/** A path, `{ "Title": "path" }`, or `{ "Section": [entries] }`. */
export type NavEntry = string | { readonly [title: string]: string | readonly NavEntry[] };

const navEntry: v.GenericSchema<NavEntry> = v.lazy(() =>
  v.union(
    [text, v.record(v.string(), v.union([text, v.array(navEntry)]))],
    'It must be a path, or a title with a path or a list',
  ),
);

const PLURAL_FORM = v.optional(v.string());
const TRANSLATION = v.union(
  [
    v.string(),
    v.strictObject({
      zero: PLURAL_FORM,
      one: PLURAL_FORM,
      two: PLURAL_FORM,
      few: PLURAL_FORM,
      many: PLURAL_FORM,
      other: v.string(),
    }),
  ],
  'It must be a text, or plural forms such as { "one": "…", "other": "…" }',
);

/** wikigen.config.json. Flags and the library's options have the same names, and the JSON Schema is made from this. */
export const CONFIG_SCHEMA = v.strictObject({
  $schema: v.optional(v.string()),
  wiki: described(text, 'The folder that holds the pages.'),
  out: described(text, 'The folder that the site is written to.'),
  attachments: described(text, 'The folder that holds the attachments, if it is not the wiki folder.'),
  properties: described(text, "A JSPWiki properties file to take the wiki's settings from."),
  webInf: described(text, "JSPWiki's WEB-INF folder, with its settings, users, groups and policy."),
  cache: described(v.union([text, v.literal(false)]), 'The cache folder, or false for none.'),
  strict: described(v.boolean(), 'Fail the build on warnings.'),
  threads: described(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(64)), 'How many threads do the work.'),

  layout: described(
    v.picklist(LAYOUT_NAMES),
    "How the wiki is stored: as JSPWiki's page folder, or as files in folders, like a GitHub wiki.",
  ),
  generator: described(v.picklist(GENERATOR_NAMES), 'The program that the pages were written for.'),
  syntax: described(v.picklist(['jspwiki', 'creole', 'markdown']), 'The markup of pages that do not name their own.'),
  encoding: described(v.picklist(['UTF-8', 'ISO-8859-1']), 'The encoding of pages and their file names.'),
  names: described(v.picklist(['loose', 'jspwiki']), 'How forgiving links are about the spelling of page names.'),
  linkOrder: described(
    v.picklist(['target-first', 'label-first']),
    'In the folders layout, how [[a|b]] is read when both sides name a page, or neither does.',
  ),
  history: described(v.picklist(['sidecars', 'git', 'none']), 'Where old versions come from.'),
  releases: described(
    v.union([text, texts], 'It must be a pattern such as "v*", or a list of them'),
    'The git tags that are releases, as a pattern such as "v*" or a list of them.',
  ),
  historyFormat: described(
    v.picklist(['full', 'compact']),
    'Whether each version is an HTML file, or is drawn in the browser from the JSON of its page.',
  ),
  camelCaseLinks: described(v.boolean(), 'Link CamelCase words and bare URLs.'),
  html: described(v.picklist(['escape', 'sanitize', 'trust']), 'What becomes of HTML typed in pages.'),
  interwiki: described(v.record(v.string(), text), 'URL templates with %s, by link prefix.'),
  inlineImages: described(texts, 'Patterns of the link targets that show as images, such as *.jpg.'),
  creole: described(
    v.strictObject({
      strike: described(v.boolean(), 'Read --text-- as struck through.'),
      lineBreaks: described(v.boolean(), 'Read a single line end as a line break.'),
      sectionLinks: described(v.boolean(), 'Read [[@Heading]] as a jump within the page.'),
    }),
    'Additions to Creole that change ordinary text.',
  ),
  plugins: described(texts, 'JavaScript modules with plugins of your own.'),
  customMarkup: described(
    v.record(
      v.pipe(v.string(), v.regex(/^(?:%%[^\s.(%]+|[\w.]+)$/, "It must be a plugin's name, or %% and a style's")),
      v.picklist(['hide', 'preformatted']),
    ),
    'What to do with each plugin or %%style that only your server had: hide it, or show its body as plain text.',
  ),

  as: described(text, 'Build what this signed-in user may view.'),
  roles: described(texts, 'Wiki groups and container roles that the audience holds.'),
  include: described(texts, 'Publish only the pages whose names match one of these patterns.'),
  exclude: described(texts, 'Withhold the pages whose names match one of these patterns.'),
  requirePublishMark: described(v.boolean(), 'Publish only the pages that say so, as with "publish: true".'),
  removeComments: described(
    v.boolean(),
    'Take the comments of Markdown pages out of the source, the JSON and the diffs.',
  ),
  maskAddresses: described(v.boolean(), 'Hide the IP addresses that stand for anonymous authors.'),
  trustAttachments: described(v.boolean(), 'Publish HTML, SVG and script attachments as they are.'),

  title: described(text, "The site's name."),
  description: described(text, 'What the site is about, for search engines and previews of links.'),
  frontPage: described(text, 'The page that index.html shows.'),
  nav: described(v.array(navEntry), 'The order and the sections of the menu, written as in mkdocs.yml.'),
  language: described(
    v.pipe(v.string(), v.regex(LANGUAGE_TAG, 'It must be a language tag, such as en or pt-BR')),
    "The language of the pages and of the theme's phrases, as a tag such as en or pt-BR.",
  ),
  timeZone: described(
    text,
    'The zone that dates are shown in, which also decides what CST or IST means in a sidecar. An IANA name, or UTC.',
  ),
  baseUrl: described(webAddress, "The site's address, for canonical links, the sitemap and the feed."),
  target: described(
    v.picklist(['github', 'gitlab', 'cloudflare', 'netlify', 'nginx', 'apache']),
    'The host to check the limits of, and to write redirects and headers for.',
  ),
  urls: described(v.picklist(URL_STYLES), 'Where the page a/b goes: to wiki/a/b.html, a/b/index.html or a/b.html.'),
  redirectWikiUrls: described(v.boolean(), 'Redirect the addresses in wiki/ that pages had before "urls" was changed.'),
  trailingSlash: described(v.boolean(), 'Make the site work on a host that redirects X.html to X/.'),
  formerUrls: described(v.array(webAddress), 'Addresses that the wiki once had. Links to them become local.'),
  editUrl: described(webAddress, 'Where "Edit this page" leads. {name} and {file} are filled in.'),
  repositoryUrl: described(webAddress, "The repository's home page. Commits and their issue numbers link to it."),
  theme: described(text, 'default, plain, or a folder that overrides parts of the default theme.'),
  logo: described(text, "An image file to show beside the site's name."),
  favicon: described(text, "An image file for the browser's tab. By default the logo."),
  static: described(texts, 'Files, and folders of files, to copy to the top of the site as they are.'),
  headerLinks: described(
    v.record(
      text,
      v.pipe(v.string(), v.regex(/^(?:https?:\/\/|mailto:|[^:]*$)/, 'It must be a web address, or a path in the site')),
    ),
    'Links in the header, by their titles. By default one to the repository.',
  ),
  footer: described(v.string(), 'A line of HTML at the foot of every page.'),
  head: described(v.array(HEAD_TAG), 'Scripts and other tags of your own, for the head of every page.'),
  frameOrigins: described(v.array(origin), 'The origins whose frames pages may show.'),
  colors: described(
    v.strictObject({
      accent: described(colour, 'The colour of links and highlights.'),
      accentDark: described(colour, 'The same for the dark scheme.'),
    }),
    "The theme's colours.",
  ),
  css: described(texts, 'Style sheets to add to every page.'),
  strings: described(v.record(v.string(), TRANSLATION), "Your own wording for the theme's phrases, by English phrase."),
});

export type Config = v.InferOutput<typeof CONFIG_SCHEMA>;

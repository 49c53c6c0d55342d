import type { Settings } from '../../config/settings.ts';
import { VERSION } from '../../support/package.ts';
import type { WikiQuestions } from '../../wiki/view.ts';

export interface VariableContext {
  readonly page: string;
  readonly settings: Settings;
  readonly wiki: WikiQuestions;
}

const PAGE_PROVIDERS = {
  sidecars: { name: 'VersioningFileProvider', description: 'Page files, with their old versions' },
  git: { name: 'Git', description: 'Page files, with their history in git' },
  none: { name: 'FileSystemProvider', description: 'Page files, without history' },
} as const;

// Functions, so that only a page that prints `totalpages` depends on the number of pages.
const BUILT_IN = new Map<string, (context: VariableContext) => string>([
  ['pagename', ({ page }) => page],
  ['applicationname', ({ settings }) => settings.site.title],
  ['jspwikiversion', () => `wikigen ${VERSION}`],
  ['encoding', ({ settings }) => settings.markup.encoding],
  ['totalpages', ({ wiki }) => String(wiki.pageCount())],
  ['baseurl', ({ settings }) => settings.site.baseUrl?.replace(/\/$/, '') ?? ''],
  ['requestcontext', () => 'view'],
  ['username', ({ settings }) => settings.privacy.audience.user ?? 'Anonymous'],
  ['loginstatus', ({ settings }) => (settings.privacy.audience.signedIn ? 'authenticated' : 'anonymous')],
  ['uptime', () => '0d, 0h 0m 0s'],
  ['pageprovider', ({ settings }) => PAGE_PROVIDERS[settings.history].name],
  ['pageproviderdescription', ({ settings }) => PAGE_PROVIDERS[settings.history].description],
  ['attachmentprovider', () => 'BasicAttachmentProvider'],
  ['attachmentproviderdescription', () => 'Files in a folder for each page'],
  ['interwikilinks', ({ settings }) => describeInterwiki(settings.links.interwiki)],
  ['inlinedimages', ({ settings }) => settings.links.inlineImages.join(', ')],
  ['pluginpath', () => ''],
  ['pagefilters', ({ settings }) => (settings.markup.syntax === 'creole' ? 'CreoleFilter' : '')],
]);

/** Only web addresses are shown, and without credentials: a template may hold a password or a path on the server. */
function describeInterwiki(templates: ReadonlyMap<string, string>): string {
  return Array.from(templates, ([name, url]) =>
    /^https?:\/\//i.test(url) ? `${name} --> ${url.replace(/\/\/[^/]*@/, '//')}` : name,
  ).join(', ');
}

/** The value of one of JSPWiki's own variables, whose names are read in any case. */
export function builtInVariable(name: string, context: VariableContext): string | undefined {
  return BUILT_IN.get(name.toLowerCase())?.(context);
}

/** The value of a name that no counter and no SET has. */
export function fallbackVariable(name: string, settings: Settings): string | undefined {
  if (name.startsWith('jspwiki.')) return settings.publicProperties.get(name) ?? '';
  return name === 'error' || name === 'msg' ? '' : undefined;
}

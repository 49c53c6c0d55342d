const INTERWIKI: Readonly<Record<string, string>> = {
  JSPWiki: 'http://jspwiki-wiki.apache.org/Wiki.jsp?page=%s',
  Doc: 'http://jspwiki-wiki.apache.org/Wiki.jsp?page=%s',
  Edit: 'Edit.jsp?page=%s',
  Group: 'Group.jsp?group=%s',
  RSS: 'rss.jsp?page=%s&mode=wiki',
  Raw: 'Wiki.jsp?page=%s&skin=raw',
  Reader: 'Wiki.jsp?page=%s&skin=reader',
  WikiWikiWeb: 'http://c2.com/cgi/wiki?%s',
  TWiki: 'http://twiki.org/cgi-bin/view/TWiki/%s',
  MeatballWiki: 'http://usemod.com/cgi-bin/mb.pl?%s',
  Wikipedia: 'http://www.wikipedia.com/wiki/%s',
  Google: 'http://www.google.com/search?q=%s',
  Location: 'https://maps.google.com/maps?q=%s',
  JIRA: 'https://issues.apache.org/jira/browse/JSPWIKI-%s',
};

const SPECIAL_PAGES: Readonly<Record<string, string>> = {
  Search: 'Search.jsp',
  FindPage: 'FindPage.jsp',
  Login: 'Login.jsp',
  Logout: 'Logout.jsp',
  NewGroup: 'NewGroup.jsp',
  CreateGroup: 'NewGroup.jsp',
  CreateProfile: 'Login.jsp',
  UserPreferences: 'UserPreferences.jsp',
  EditProfile: 'UserPreferences.jsp',
  Preferences: 'UserPreferences.jsp',
  Workflow: 'Workflow.jsp',
};

/** Harmless to print, so pages may. */
const PUBLIC: Readonly<Record<string, string>> = {
  frontPage: 'Main',
  encoding: 'UTF-8',
  pageProvider: 'FileSystemProvider',
  attachmentProvider: 'BasicAttachmentProvider',
  'attachment.provider': 'BasicAttachmentProvider',
  breakTitleWithSpaces: 'false',
  runFilters: 'true',
  templateDir: 'default',
  'translatorReader.matchEnglishPlurals': 'true',
  'translatorReader.camelCaseLinks': 'false',
  'translatorReader.allowHTML': 'false',
  'translatorReader.useRelNofollow': 'false',
  'defaultprefs.template.dateformat': 'dd-MMM-yyyy HH:mm',
};

const under = (prefix: string, values: Readonly<Record<string, string>>): [string, string][] =>
  Object.entries(values).map(([key, value]) => [prefix + key, value]);

export const PUBLIC_KEYS: readonly string[] = [...Object.keys(PUBLIC), 'applicationName'];

/** What JSPWiki assumes, by key without `jspwiki.`. */
export const JSPWIKI_DEFAULTS: ReadonlyMap<string, string> = new Map([
  ...under('', PUBLIC),
  ...under('interWikiRef.', INTERWIKI),
  ...under('specialPage.', SPECIAL_PAGES),
]);

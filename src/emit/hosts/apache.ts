import type { Settings } from '../../config/settings.ts';
import { urls } from '../../wiki/urls.ts';
import type { EmitContext } from '../emitter.ts';
import { type Addresses, addressesOf, basePathOf, CACHE_CONTROL, HEADER_COMMENT, locationOf } from './addresses.ts';
import { ANSWER, ANSWER_WITH_QUERY, type RewriteRule, rewriteRules } from './rewrite-rules.ts';

/**
 * Apache reads a folder's .htaccess anew for each request in that folder. The many rules for old addresses have a folder
 * of their own, so that no ordinary request pays for them.
 */
const LOOKUP_FOLDER = 'old-addresses';

export function apacheFiles(context: EmitContext): Record<string, string> {
  const base = basePathOf(context.settings);
  const addresses = addressesOf(context);
  return {
    '.htaccess': siteFile(addresses, base, context.settings),
    [`${LOOKUP_FOLDER}/.htaccess`]: lookupFile(rewriteRules(addresses, base, context), base),
  };
}

function siteFile(
  { aliases, attachments, formerFiles, formerPaths }: Addresses,
  base: string,
  settings: Settings,
): string {
  const lookup = `RewriteRule ^ ${base}${LOOKUP_FOLDER}/lookup [QSD,L]`;
  const aliasRules = [...aliases, ...formerFiles].map(({ from, to }) => {
    // A query in the target would be dropped along with the request's.
    const flags = to.includes('?') ? 'R=301,NE,L' : 'R=301,NE,QSD,L';
    const pattern = from.replace(/[$()+.[\]^{}]/g, '\\$&');
    return `  RewriteRule "^${pattern}$" "${escapeReferences(locationOf(to, base))}" [${flags}]\n`;
  });
  const isInWiki = settings.addresses.urls === 'wiki';
  const hasOldFolders = isInWiki || settings.site.formerAddresses === 'jspwiki';
  const oldFolders = `
# Here a folder's name is an old address or a page's, and not a request for the folder.
<If "%{REQUEST_URI} =~ m#^${base}(wiki|attach)(/|$)#">
  DirectorySlash Off
  DirectoryIndex disabled
</If>
`;
  const pagesBeforeFolders = `
# Where a page and a folder have one name, a request for that name means the page.
<If "-f '%{REQUEST_FILENAME}.html'">
  DirectorySlash Off
</If>
`;
  // Outside `wiki/`, links may leave out a page's `.html`.
  const shortAddresses = `
  RewriteCond %{REQUEST_FILENAME} !-f
  RewriteCond %{REQUEST_FILENAME}.html -f
  RewriteRule ^(.*[^/])$ ${base}$1.html [END]
`;
  // Only a request that looks like an old address is looked up, unless some former addresses have no file, as they can be any.
  const looksOld = `
  RewriteCond %{REQUEST_FILENAME} -d [OR]
  RewriteCond %{REQUEST_URI} /(?:wiki|attach)\\b|\\.(?:jsp|rdf)`;
  const oldAttachments = `
  RewriteCond %{QUERY_STRING} (?:^|&)version=
  ${lookup.replace('^', '^attach/')}`;
  return `${HEADER_COMMENT}
# It needs "AllowOverride All", and mod_rewrite and mod_headers for the redirects and the headers.
Options -MultiViews -Indexes
ErrorDocument 404 ${base}${urls.notFound}
${hasOldFolders ? oldFolders : ''}${isInWiki ? '' : pagesBeforeFolders}
# A name such as Setup.var.html or Notes.php.html must not choose a handler or an encoding.
<FilesMatch "\\.">
  SetHandler default-handler
</FilesMatch>
<FilesMatch "\\.html$">
  ForceType "text/html; charset=utf-8"
</FilesMatch>
RemoveOutputFilter shtml
RemoveEncoding gz Z

<IfModule mod_headers.c>
  Header always set X-Content-Type-Options nosniff
  Header always set Cache-Control "${CACHE_CONTROL.other}"
  Header always set Cache-Control "${CACHE_CONTROL.assets}" "expr=%{REQUEST_URI} =~ m#^${base}${urls.asset('')}#"
</IfModule>

<IfModule mod_rewrite.c>
  RewriteEngine On
  RewriteRule (?:^|/)\\.(?!well-known/) - [R=404]
${aliasRules.join('')}${isInWiki ? '' : shortAddresses}
  RewriteCond %{REQUEST_FILENAME} !-f${formerPaths.length === 0 ? looksOld : ''}
  RewriteCond %{REQUEST_FILENAME}/index.html !-f${hasOldFolders ? ` [OR]\n  RewriteCond %{REQUEST_URI} ^${base}(?:wiki|attach)/` : ''}
  ${lookup}${attachments.length > 0 ? oldAttachments : ''}
</IfModule>
`;
}

function lookupFile(rules: readonly RewriteRule[], base: string): string {
  const step = (pattern: string, action: string): string =>
    `  RewriteCond %{ENV:WIKIGEN} "${pattern}"\n  RewriteRule ^ ${action}\n`;
  const steps = [
    ...rules.map(({ pattern, replacement }) => step(pattern, `- "[E=WIKIGEN:${escapeReferences(replacement)}]"`)),
    step(ANSWER, `${base}%1 [R=301,NE,QSD,L]`),
    step(ANSWER_WITH_QUERY, `${base}%1?%2 [R=301,NE,L]`),
  ];
  return `${HEADER_COMMENT}
<IfModule mod_rewrite.c>
  RewriteEngine On
  RewriteCond %{THE_REQUEST} "^\\S+ (\\S+)"
  RewriteRule ^ - [E=WIKIGEN:%1]
${steps.join('')}  RewriteRule ^ - [R=404]
</IfModule>
`;
}

/** To mod_rewrite, `%1` is what the last condition captured, so a percent sign of the URL itself is escaped. */
function escapeReferences(replacement: string): string {
  return replacement.replaceAll('%', '\\%').replaceAll('$', '%');
}

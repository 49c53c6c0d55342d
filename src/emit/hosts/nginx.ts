import { urls } from '../../wiki/urls.ts';
import type { EmitContext } from '../emitter.ts';
import { addressesOf, basePathOf, CACHE_CONTROL, HEADER_COMMENT, locationOf } from './addresses.ts';
import { ANSWER, ANSWER_WITH_QUERY, LONGEST_RULE, rewriteRules } from './rewrite-rules.ts';

const FILE = 'nginx.conf';

/** One `location` block, for a `server` block to include. */
export function nginxFiles(context: EmitContext): Record<string, string> {
  const base = basePathOf(context.settings);
  const addresses = addressesOf(context);
  // Every request without a file is passed to this internal location.
  const lookup = `${base}.old-address`;
  const aliases = [...addresses.aliases, ...addresses.formerFiles]
    .map(({ from, to }) => `  location = "${base}${from}" { return 301 "${locationOf(to, base)}"; }\n`)
    .filter((line) => line.length <= LONGEST_RULE);
  // Outside `wiki/`, links may leave out a page's `.html`, or the slash after its folder.
  const files = context.settings.addresses.urls === 'wiki' ? '$uri' : '$uri $uri.html $uri/';
  const rules = rewriteRules(addresses, base, context).map(
    ({ pattern, replacement }) => `    rewrite "${pattern}" "${replacement}";\n`,
  );
  const oldAttachments = `
  location ${base}attach/ {
    if ($arg_version) { rewrite ^ ${lookup} last; }
    try_files $uri ${lookup};
  }`;
  const text = `${HEADER_COMMENT}
# Include it in a server block whose root has the site at ${base}, and reload nginx after each build.
${base === '/' ? '' : `location = ${base.slice(0, -1)} { absolute_redirect off; return 301 ${base}; }`}
location ^~ ${base} {
  absolute_redirect off;
  error_page 404 ${base}${urls.notFound};
  add_header X-Content-Type-Options nosniff always;
  add_header Cache-Control "${CACHE_CONTROL.other}" always;
  try_files ${files} ${lookup};

  location ~ /\\.(?!well-known/) { return 404; }
  location = ${base}${FILE} { return 404; }
  location ~ /$ { try_files \${uri}index.html ${lookup}; }
  location ${base}${urls.asset('')} {
    add_header X-Content-Type-Options nosniff always;
    add_header Cache-Control "${CACHE_CONTROL.assets}";
    try_files $uri =404;
  }${addresses.attachments.length > 0 ? oldAttachments : ''}
${aliases.join('')}
  location = ${lookup} {
    internal;
    rewrite ^ $request_uri;
${rules.join('')}    if ($uri ~ "${ANSWER}") { return 301 ${base}$1; }
    if ($uri ~ "${ANSWER_WITH_QUERY}") { return 301 ${base}$1?$2; }
    return 404;
  }
}
`;
  return { [FILE]: text };
}

import type { ServerResponse } from 'node:http';
import type { Session } from './mock-sessions.ts';
import { encoded, viewUrl, webPage } from './mock-templates.ts';
import type { MockWiki } from './mock-wiki.ts';

const CONTEXTS = { 'Wiki.jsp': 'view', 'PageInfo.jsp': 'info', 'Upload.jsp': 'upload' };

/**
 * Answers what a browser asks of JSPWiki, as Wiki.jsp, PageInfo.jsp, Upload.jsp, SisterSites.jsp and AttachmentServlet do.
 * Returns false for any other address.
 */
export function serveWeb(wiki: MockWiki, address: string, session: Session, response: ServerResponse) {
  const { charset } = wiki.sessions;
  const decode = (text) =>
    Buffer.from(
      text.replace(/%(..)/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))),
      'latin1',
    ).toString(charset === 'UTF-8' ? 'utf8' : 'latin1');
  const [path, query = ''] = address.slice('/wiki/'.length).split('?');
  const parameters = Object.fromEntries(query.split('&').map((pair) => pair.split('=').map(decode)));
  const redirect = (location) => response.writeHead(302, { location }).end();
  const toLogin = (name) => redirect(`/wiki/Login.jsp?redirect=${encoded(name, charset)}`);
  const look = wiki.sessions.look(session);

  if (path.startsWith('attach/'))
    return sendAttachment(wiki, decode(path.slice(7)), parameters.version, session, response);
  if (path === 'SisterSites.jsp' && wiki.hasSisterSites) {
    if (!wiki.mayView('Main', session)) return toLogin('Main');
    const shown = [...wiki.pages.keys()].filter((name) => wiki.mayView(name, session));
    response.writeHead(200, { 'content-type': 'text/plain;charset=UTF-8' });
    return response.end(`\n\n${shown.map((name) => `${viewUrl(look, name)} ${name}\n`).join('')}`);
  }
  const isShort = path.startsWith('wiki/');
  const context = isShort ? 'view' : CONTEXTS[path];
  if (!context) return false;

  const asked = isShort ? decode(path.slice(5)) : (parameters.page ?? 'Main');
  const singular = asked.replace(/s$/, '');
  const name = !wiki.pages.has(asked) && wiki.pages.has(singular) ? singular : asked;
  if (!wiki.mayView(name, session) || (context === 'upload' && !session.user)) return toLogin(name);
  const versions = wiki.pages.get(name) ?? wiki.attachments.get(name);
  const [, key, target] = /\[\{SET (alias|redirect)='(.*?)'/.exec(versions?.at(-1)[0] ?? '') ?? [];
  if (key && context === 'view') return redirect(key === 'alias' ? viewUrl(look, target) : target);

  const attachments = [...wiki.attachments]
    .filter(([full]) => full.slice(0, full.lastIndexOf('/')) === name)
    .map(([full, saved]) => [full.slice(name.length + 1), saved]);
  const { keepsHistory } = wiki;
  const view = { ...parameters, ...look, context, name, versions, keepsHistory, attachments };
  return wiki.sessions.send(response, webPage({ ...view, isAttachment: wiki.attachments.has(name) }));
}

function sendAttachment(
  wiki: MockWiki,
  name: string,
  version: string | undefined,
  session: Session,
  response: ServerResponse,
) {
  const saved = wiki.attachments.get(name)?.at(version ? Number(version) - 1 : -1);
  if (!saved) return false;
  if (!wiki.mayView(name, session)) return response.writeHead(403, { 'content-type': 'text/html' }).end('Forbidden');
  const headers = {
    'content-type': name.endsWith('.html') ? 'text/html' : 'application/binary',
    'content-disposition': 'inline; filename="file";',
    'last-modified': new Date(saved[2]).toUTCString(),
  };
  return response.writeHead(200, headers).end(saved[0]);
}

import type { JspwikiProperties } from '../../config/jspwiki-properties.ts';
import type { Audience, UrlConstraint } from '../../config/privacy-settings.ts';
import { note, type Report, warning } from '../../support/problems.ts';
import { ATTACHMENT_PREFIX, closingPattern } from './addresses.ts';
import { closedTo, type Visitor } from './visitor.ts';
import type { WebXml } from './web-xml.ts';

export type ContainerLimits = Pick<Audience, 'mayDownload' | 'constraints' | 'pagePrefixes'>;

export const NO_LIMITS: ContainerLimits = { mayDownload: true, constraints: [], pagePrefixes: [] };

/** Stands for any page or file, since no pattern names it. */
const ANY = '\0';

/** What the servlet container keeps from the visitor. It throws if that is every page. */
export function containerLimits(
  webXml: WebXml,
  visitor: Visitor,
  properties: JspwikiProperties,
  report: Report,
): ContainerLimits {
  const written = ['wiki', properties.get('shortURLConstructor.prefix') ?? 'wiki', ...webXml.pagePaths()];
  const pagePrefixes = [...new Set(written.map((path) => `/${path.replace(/\*$/, '')}/`.replace(/\/+/g, '/')))];
  const everyPage = ['/Wiki.jsp', ...pagePrefixes.map((prefix) => prefix + ANY)];
  const closingEveryPage = (some: readonly UrlConstraint[]): string | undefined =>
    everyPage.map((path) => closingPattern(path, some)).find(Boolean);

  const constraints = webXml.constraintsFor(visitor.signedIn, visitor.roles);
  const closing = closingEveryPage(constraints);
  if (closing) {
    const roles = webXml.rolesFor(closing);
    const admitted = roles.length > 0 ? `, and admits the roles ${roles.join(', ')}` : '';
    throw closedTo(visitor, webXml.file, `a security constraint covers ${closing}${admitted}`);
  }
  for (const { name, patterns } of visitor.signedIn ? [] : webXml.loginFilters()) {
    const filtered = patterns.map((pattern) => ({ pattern, isOpen: false }));
    const cause = `the filter "${name}" seems to demand a login`;
    const remedy = 'If it lets everybody read, remove it from this copy of the file.';
    if (closingEveryPage(filtered)) throw closedTo(visitor, webXml.file, cause, remedy);
    constraints.push(...filtered);
  }

  const isClosed = (path: string): boolean => closingPattern(path, constraints) !== undefined;
  if (isClosed('/PageInfo.jsp') || isClosed('/Diff.jsp')) {
    const message =
      'It keeps the audience from the history pages, though not from old versions. To publish neither, use --history none.';
    report(warning('history-restricted', webXml.file, message));
  }
  const mayDownload = !isClosed(`${ATTACHMENT_PREFIX}${ANY}/${ANY}`) && !isClosed('/attach');
  if (!mayDownload)
    report(note('attachments-withheld', webXml.file, 'It keeps the audience from attachments, so none is published.'));

  // Most constraints are about editing, and need not be tried on every page.
  const mayCoverContent = ({ pattern, isOpen }: UrlConstraint): boolean =>
    !isOpen &&
    (/^\/?\*|^\/$/.test(pattern) ||
      [ATTACHMENT_PREFIX, ...pagePrefixes].some((prefix) => pattern.toLowerCase().startsWith(prefix.toLowerCase())));
  return constraints.some(mayCoverContent) ? { mayDownload, constraints, pagePrefixes } : { ...NO_LIMITS, mayDownload };
}

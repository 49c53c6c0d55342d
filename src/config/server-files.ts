import { existsSync, lstatSync, readdirSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { statIfPresent } from '../support/file-stats.ts';
import { codeOf, WikigenError } from '../support/problems.ts';
import { JspwikiProperties, SETTINGS_FILES } from './jspwiki-properties.ts';
import { readSettingsFile } from './settings-file.ts';
import { readXml, select, textsAt, type XmlElement } from './xml.ts';

/** Where the owner says that the copy of the server's files is. Paths are absolute. */
export interface ServerLocation {
  readonly wiki: string;
  readonly webInf: string | undefined;
  readonly propertiesFile: string | undefined;
  /** Notes a file that is read or looked for, so that watch mode follows it. Returns its argument. */
  consult(file: string): string;
}

export const POLICY_FILE = 'jspwiki.policy';
export const WEB_XML_FILE = 'web.xml';
export const DATABASE_FILES = { users: 'userdatabase.xml', groups: 'groupdatabase.xml' } as const;

const DATABASE_KEYS = {
  users: { kind: 'userdatabase', path: 'xmlUserDatabaseFile' },
  groups: { kind: 'groupdatabase', path: 'xmlGroupDatabaseFile' },
} as const;
const USUAL_PROPERTIES = ['jspwiki.properties', ...SETTINGS_FILES.map((file) => `classes/${file}`)];
/** What names the properties file in web.xml, from JSPWiki 2.10 and before it, and the files that are laid over that one. */
const PROPERTIES_PARAMETER = /^jspwiki\.(?:custom\.config|propertyfile|(?:custom|propertyfile)\.cascade\.(\d+))$/;

/** Finds a JSPWiki server's own files in a copy of them, by following what each says of the next. */
export class ServerFiles {
  readonly location: ServerLocation;
  readonly webInf: string | undefined;
  readonly webXml: { readonly file: string; readonly root: XmlElement } | undefined;
  readonly properties: JspwikiProperties;

  constructor(location: ServerLocation) {
    const { wiki, propertiesFile, consult } = location;
    this.location = location;
    this.webInf = location.webInf && webInfAt(location.webInf);
    const webXmlFile = this.inWebInf(WEB_XML_FILE).find(isThere);
    this.webXml = webXmlFile === undefined ? undefined : { file: webXmlFile, root: readXml(webXmlFile, 'web-app') };
    this.properties = new JspwikiProperties([
      ...SETTINGS_FILES.map((file) => consult(join(wiki, file))).filter((file) => isSettingsFile(wiki, file)),
      ...this.#propertiesOfServer(),
      ...(propertiesFile ? [consult(propertiesFile)] : []),
    ]);
  }

  /** The paths that these files would have. */
  inWebInf(...files: readonly string[]): string[] {
    const { webInf } = this;
    return webInf ? files.map((file) => this.location.consult(join(webInf, file))) : [];
  }

  /** Undefined if nothing says that the wiki had a policy. One that it had and that is not here stops the build. */
  findPolicy(): string | undefined {
    const [named, namedIn] = [this.properties.get('policy.file'), this.properties.fileOf('policy.file')];
    if (named && namedIn) return this.#findNamed(named, namedIn, 'policy');
    const file = this.inWebInf(POLICY_FILE, `classes/${POLICY_FILE}`).find(isThere);
    if (file || !this.webInf || this.#isOlderThanPolicies()) return file;
    const message = `There is no ${POLICY_FILE} here or in classes/${this.webXml ? '' : `, and no ${WEB_XML_FILE} to name another`}. JSPWiki 2.4 and later do not start without one, so the wiki may be closed, and nothing is published. Copy the server's policy here, or point --web-inf at the folder that has it. If it is lost, docs/reference/privacy.md shows what to write.`;
    throw new WikigenError('no-policy', this.webInf, message);
  }

  /** The XML file of users or of groups, if the copy has it. */
  findDatabase(which: keyof typeof DATABASE_FILES): string | undefined {
    const { wiki, consult } = this.location;
    const keys = DATABASE_KEYS[which];
    const inWiki = consult(join(wiki, DATABASE_FILES[which]));
    // A server that used SQL or LDAP may still have an XML file, with the members of long ago.
    if (!/XML\w+Database$/.test(this.properties.get(keys.kind) ?? 'XMLUserDatabase')) return [inWiki].find(isThere);
    const [written, path] = [this.properties.get(keys.path), this.properties.path(keys.path)];
    const named = written && path ? [path, ...this.#copiesOf(written)].map(consult) : [];
    return [...named, ...this.inWebInf(DATABASE_FILES[which]), inWiki].find(isThere);
  }

  #propertiesOfServer(): string[] {
    const { webXml } = this;
    const named = (webXml ? select(webXml.root, 'context-param') : []).flatMap((parameter) => {
      const match = PROPERTIES_PARAMETER.exec(textsAt(parameter, 'param-name')[0] ?? '');
      const [written = ''] = textsAt(parameter, 'param-value');
      return match && webXml
        ? { layer: Number(match[1] ?? 0), file: this.#findNamed(written, webXml.file, 'properties') }
        : [];
    });
    const isReplaced = named.some(({ layer }) => layer === 0);
    const usual = isReplaced ? [] : this.inWebInf(...USUAL_PROPERTIES).filter(isThere);
    return [...usual, ...named.sort((a, b) => a.layer - b.layer).map(({ file }) => file)];
  }

  /** A file by the path that it had on the old server. */
  #findNamed(written: string, namedIn: string, kind: 'policy' | 'properties'): string {
    const { propertiesFile, consult } = this.location;
    const path = written.replaceAll('\\', '/').replace(/^[a-z]:/i, '');
    if (kind === 'properties' && propertiesFile && basename(propertiesFile) === basename(path)) return propertiesFile;
    const within = path.replace(/^(?:.*\/)?WEB-INF\//, '');
    const exact = this.inWebInf(within, `classes/${within}`).find(isThere);
    if (exact) return exact;

    // A file in its usual place is the one that JSPWiki came with, which is open, and not the one that replaced it.
    const shipped = this.inWebInf(POLICY_FILE, ...USUAL_PROPERTIES);
    const guesses = [...this.#copiesOf(path, dirname(namedIn)), ...(isAbsolute(written) ? [written] : [])];
    const found = guesses.filter((file) => !shipped.includes(file) && isThere(consult(file)));
    const [first] = found;
    const rival = first && found.find((file) => !readSettingsFile(file).equals(readSettingsFile(first)));
    if (first && !rival) return first;
    const cause = rival ? `which could be ${first} or ${rival}` : 'which is not in this copy';
    const remedy = this.webInf
      ? `Copy the server's file to ${join(this.webInf, within)}.`
      : 'Name the folder that has it with --web-inf.';
    const message = `It names the ${kind} file ${written}, ${cause}. That file may close the wiki, so nothing is published. ${remedy}`;
    throw new WikigenError('bad-access-file', namedIn, message);
  }

  /** Where an owner may have put a file of the server's: with or without its folders, near the other files. */
  #copiesOf(written: string, ...moreFolders: string[]): string[] {
    const { webInf } = this;
    const parts = written.split(/[/\\]/).filter(Boolean);
    const nearWebInf = webInf ? [webInf, join(webInf, 'classes'), dirname(webInf)] : [];
    const folders = new Set([
      ...nearWebInf,
      ...moreFolders.flatMap((folder) => [folder, webInfAt(folder)]),
      this.location.wiki,
    ]);
    return parts.flatMap((_, from) => [...folders].map((folder) => join(folder, ...parts.slice(from))));
  }

  /** JSPWiki 2.2 had no policy. Its web.xml is known by having the old package's servlets, but none of its filters. */
  #isOlderThanPolicies(): boolean {
    if (!this.webXml) return this.properties.get('auth.useOldAuth') !== undefined;
    const classesOf = (kind: string): string[] => (this.webXml ? textsAt(this.webXml.root, kind, `${kind}-class`) : []);
    const isJspwikis = (name: string): boolean => /^(?:com\.ecyrd\.jspwiki|org\.apache\.wiki)\./.test(name);
    if (classesOf('filter').some(isJspwikis)) return false;
    return (
      classesOf('servlet').some((name) => name.startsWith('com.ecyrd.')) || this.properties.isOn('auth.useOldAuth')
    );
  }
}

/** The WEB-INF folder that is meant by the folder above it or by its `classes`. */
export function webInfAt(folder: string): string {
  const [below, above] = [join(folder, 'WEB-INF'), dirname(folder)];
  if (statIfPresent(below)?.isDirectory()) return below;
  const isClasses =
    basename(folder) === 'classes' && (basename(above) === 'WEB-INF' || isThere(join(above, WEB_XML_FILE)));
  return isClasses ? above : folder;
}

/** A link that leads nowhere is a file that cannot be read, not one that is absent. */
function isThere(file: string): boolean {
  try {
    return lstatSync(file, { throwIfNoEntry: false }) !== undefined;
  } catch (thrown) {
    return codeOf(thrown) !== 'ENOTDIR';
  }
}

/** On a disk that ignores case, the sidecar of a page called JSPWiki would pass for the settings. */
function isSettingsFile(wiki: string, file: string): boolean {
  return existsSync(file) && readdirSync(wiki).some((name) => join(wiki, name) === file);
}

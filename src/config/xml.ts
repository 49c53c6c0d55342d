import { decodeBytes } from '../support/decode.ts';
import { lazyPackage } from '../support/lazy.ts';
import { messageOf, WikigenError } from '../support/problems.ts';
import { readSettingsFile } from './settings-file.ts';

const saxes = lazyPackage<typeof import('saxes')>('saxes');

export interface XmlElement {
  /** Without any namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlElement[];
  text: string;
}

/** Reads a file that decides who may view what, so a fault in it stops the build. */
export function readXml(file: string, rootName: string): XmlElement {
  const parser = new (saxes().SaxesParser)();
  const document: XmlElement = { name: '', attributes: {}, children: [], text: '' };
  const open = [document];
  const addText = (text: string): void => {
    (open.at(-1) as XmlElement).text += text;
  };
  parser.on('opentag', ({ name, attributes }) => {
    const element: XmlElement = { name: name.replace(/^.*:/, ''), attributes, children: [], text: '' };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  const source = decodeBytes(readSettingsFile(file), 'UTF-8').text;
  try {
    parser.write(source.trimStart()).close();
    if (document.children[0]?.name !== rootName) throw new Error(`it has no <${rootName}> element`);
    return document.children[0];
  } catch (thrown) {
    const cause = messageOf(thrown).replace(/^\d+:\d+: |\.$/g, '');
    const message = `It decides who may view the wiki, and cannot be read as XML: ${cause}. Mend it.`;
    throw new WikigenError('bad-access-file', file, message, parser.line);
  }
}

/** The elements at the end of a path of names. */
export function select(element: XmlElement, ...path: string[]): XmlElement[] {
  return path.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)),
    [element],
  );
}

/** The elements of one name, at any depth. */
export function descendants({ children }: XmlElement, name: string): XmlElement[] {
  return children.flatMap((child) => [...(child.name === name ? [child] : []), ...descendants(child, name)]);
}

export function textsAt(element: XmlElement, ...path: string[]): string[] {
  return select(element, ...path).map(({ text }) => text.trim());
}

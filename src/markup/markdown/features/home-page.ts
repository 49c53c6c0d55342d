import { append } from '../../../support/collections.ts';
import { element, titleText } from '../../nodes.ts';
import type { Assignment, Document, Node } from '../../tree.ts';
import type { Feature, TextParser } from '../feature.ts';

/** The properties under one key of the front matter, by their own names. */
type Group = ReadonlyMap<string, Assignment>;

/** Reads a property's value as Markdown, since it may hold HTML. */
type Phrase = (property: Assignment | undefined) => readonly Node[];

/** VitePress's `layout: home`, a page that opens with the `hero` and the `features` of its front matter. */
export const homePage: Feature = { finishPage: withOpening };

function withOpening(document: Document, properties: readonly Assignment[], parse: TextParser): Document {
  if (!properties.some(({ name, value }) => name === 'layout' && value === 'home')) return document;
  const phrase: Phrase = (property) =>
    parse(property?.value ?? '', property?.line ?? 1).flatMap((node) =>
      node.type === 'paragraph' ? node.children : node,
    );
  const [hero] = groups(properties, /^(hero)\.(.+)/);
  const cards = groups(properties, /^features\.(\d+)\.(.+)/).map((feature) => card(feature, phrase));
  const opening = [
    ...(hero ? [heroNode(hero, groups(properties, /^hero\.actions\.(\d+)\.(.+)/), phrase)] : []),
    ...(cards.length > 0 ? [styled(['wg-grid'], cards)] : []),
  ];
  const title = document.title ?? titleText(phrase(hero?.get('name')));
  return { ...document, children: [...opening, ...document.children], ...(title && { title }) };
}

/** `pattern` matches the name of a group, and the name of a property within it. */
function groups(properties: readonly Assignment[], pattern: RegExp): Group[] {
  const found = new Map<string, [string, Assignment][]>();
  for (const property of properties) {
    const [, group, name] = pattern.exec(property.name) ?? [];
    if (group && name) append(found, group, [name, property]);
  }
  return Array.from(found.values(), (entries) => new Map(entries));
}

function heroNode(hero: Group, actions: readonly Group[], phrase: Phrase): Node {
  const buttons = actions.flatMap((action): (Node | string)[] => {
    const classes = action.get('theme')?.value === 'alt' ? ['md-button'] : ['md-button', 'md-button--primary'];
    return [styled(classes, linked(action.get('link'), phrase(action.get('text'))), false), ' '];
  });
  const words = [
    ...paragraph('wg-hero-text', phrase(hero.get('text'))),
    ...paragraph('wg-hero-tagline', phrase(hero.get('tagline'))),
    ...paragraph(undefined, buttons),
  ];
  return styled(['wg-hero'], [element('div', {}, words), ...paragraph(undefined, image(hero, 'image', true))]);
}

function card(feature: Group, phrase: Phrase): Node {
  const [link, linkText] = [feature.get('link'), phrase(feature.get('linkText'))];
  return element('div', { class: 'wg-card' }, [
    ...paragraph('wg-card-icon', [...image(feature, 'icon', false), ...phrase(feature.get('icon'))]),
    ...paragraph(undefined, [{ type: 'bold', children: linked(link, phrase(feature.get('title'))) }]),
    ...paragraph(undefined, phrase(feature.get('details'))),
    ...paragraph(undefined, linked(link, linkText)),
  ]);
}

/** Of a picture for each colour scheme, the light one is taken. With `mayBePath`, the key itself can name the file. */
function image(group: Group, key: string, mayBePath: boolean): Node[] {
  const file = group.get(`${key}.src`) ?? group.get(`${key}.light`) ?? (mayBePath ? group.get(key) : undefined);
  const alt = group.get(`${key}.alt`)?.value ?? '';
  return file ? [{ type: 'image', source: file.value, alt, line: file.line ?? 1 }] : [];
}

function linked(address: Assignment | undefined, children: readonly Node[]): readonly Node[] {
  if (!address || children.length === 0) return children;
  return [{ type: 'link', target: address.value, children, labelled: true, neverImage: true, line: address.line ?? 1 }];
}

function paragraph(className: string | undefined, children: readonly (Node | string)[]): Node[] {
  return children.length > 0 ? [element('p', { class: className }, children)] : [];
}

function styled(classes: readonly string[], children: readonly Node[], block = true): Node {
  return { type: 'style', classes, css: '', block, children };
}

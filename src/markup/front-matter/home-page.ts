// A page with `layout: home`, which in VitePress is made of its front matter's `hero` and `features`.

import { append } from '../../support/collections.ts';
import { element } from '../nodes.ts';
import type { Node } from '../tree.ts';
import type { Field } from './fields.ts';

/** Reads a value as Markdown, since it may hold HTML. */
type PhraseParser = (source: string, line: number) => readonly Node[];

/** The fields under one key, by their own names. */
type Group = ReadonlyMap<string, Field>;

export interface HomePage {
  readonly title: string | undefined;
  readonly children: readonly Node[];
}

export function homePage(fields: readonly Field[], parsePhrase: PhraseParser): HomePage | undefined {
  if (!fields.some(({ name, values }) => name === 'layout' && values[0] === 'home')) return undefined;
  const phrase = (field: Field | undefined): readonly Node[] =>
    field ? parsePhrase(field.values.join(', '), field.line) : [];
  const [hero] = groups(fields, /^(hero)\.(.+)/);
  const cards = groups(fields, /^features\.(\d+)\.(.+)/).map((feature) => card(feature, phrase));
  return {
    title: hero?.get('name')?.values[0]?.replace(/<[^<>]*>/g, ''),
    children: [
      ...(hero ? [heroNode(hero, groups(fields, /^hero\.actions\.(\d+)\.(.+)/), phrase)] : []),
      ...(cards.length > 0 ? [styled(['wg-grid'], cards)] : []),
    ],
  };
}

type Phrase = (field: Field | undefined) => readonly Node[];

/** `pattern` matches the name of a group, and the name of a field within it. */
function groups(fields: readonly Field[], pattern: RegExp): Group[] {
  const found = new Map<string, [string, Field][]>();
  for (const field of fields) {
    const [, group, name] = pattern.exec(field.name) ?? [];
    if (group && name) append(found, group, [name, field]);
  }
  return Array.from(found.values(), (entries) => new Map(entries));
}

function heroNode(hero: Group, actions: readonly Group[], phrase: Phrase): Node {
  const buttons = actions.flatMap((action): (Node | string)[] => {
    const classes = action.get('theme')?.values[0] === 'alt' ? ['md-button'] : ['md-button', 'md-button--primary'];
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
  const alt = group.get(`${key}.alt`)?.values[0] ?? '';
  return file ? [{ type: 'image', source: file.values.join(), alt, line: file.line }] : [];
}

function linked(address: Field | undefined, children: readonly Node[]): readonly Node[] {
  if (!address || children.length === 0) return children;
  return [
    { type: 'link', target: address.values.join(), children, labelled: true, neverImage: true, line: address.line },
  ];
}

function paragraph(className: string | undefined, children: readonly (Node | string)[]): Node[] {
  return children.length > 0 ? [element('p', { class: className }, children)] : [];
}

function styled(classes: readonly string[], children: readonly Node[], block = true): Node {
  return { type: 'style', classes, css: '', block, children };
}

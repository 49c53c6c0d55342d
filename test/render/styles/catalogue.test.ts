import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { classPatternsIn } from '../../../src/render/styles/css/class-names.ts';
import { ICONS } from '../../../src/render/styles/icons.ts';
import { LOOKS } from '../../../src/render/styles/looks.ts';
import { readQuantity } from '../../../src/render/styles/values.ts';
import { shadeOf } from '../../../src/support/colours.ts';
import { classesOf, isGenerated, styled, textOf } from './support.ts';

const attribute = (nodes, name: string) => nodes.map((node) => node.attributes[name]);
const labels = (source: string) =>
  styled(source)
    .all('wg-pane')
    .map((pane) => pane.label ?? pane.attributes['data-label']);
const openness = (source: string) => attribute(styled(source).all('details'), 'open').map((open) => open === '');
const shares = (source: string) =>
  attribute(styled(source).all('wg-bar'), 'style').map((css) => Number(/--wg-share:([\d.]+)/.exec(css)[1]));

test('tabs come from tab- styles, or from the headings of the first level', () => {
  assert.equal(labels('%%tabs\n%%tab-MyTitle\na\n/%\n%%tab-ÜberUns\nb\n/%\n/%'), ['My Title', 'Über Uns']);
  assert.equal(labels('%%pills\n!! One\n! Inner\n!! Two\n/%'), ['One', 'Two']);
  assert.equal(styled('%%tabs\nNo panes\n/%').widgets, []);
});

test('tabs written on one line work, and a pane that is cut in two has one label', () => {
  assert.equal(labels('%%tabbedSection %%tab-A a/% %%tab-B b/% /%'), ['A', 'B']);
  assert.equal(labels('%%tabbedSection\n%%tab-A a\n* list\n/%\n%%tab-B b/%\n/%'), ['A', 'B']);
  assert.equal(labels('%%tabbedSection\n%%tab-A a/%\n%%tab-B b\n* list\n/%\n/%'), ['A', 'B', undefined]);
});

test('a backslash puts a space into a label', () => {
  const source = '%%tabs\n%%tab-Small\\ Print\na\n/%\n%%tab-FinePrint.active\nb\n/%\n/%';
  assert.equal(labels(source), ['Small Print', 'Fine Print']);
  assert.equal(classesOf(styled(source).all('tab-Small')[0]), ['tab-Small', 'Print']);
  assert.equal(styled(source).problems, []);
  assert.equal(styled('%%tip-Read\\ me words/%').all('button').map(textOf), ['Read me']);
});

for (const [name, added] of [
  ['label-success', 'wg-label wg-toned wg-tone-success'],
  ['accordion-primary', 'wg-folds wg-toned wg-tone-primary'],
  ['leftAccordion-info', 'wg-tabs wg-tabs-left wg-toned wg-tone-info'],
  ['right-accordion', 'wg-tabs wg-tabs-right'],
  ['collapsebox-info', 'wg-folds wg-toned wg-tone-info'],
  ['commentbox-Title-danger', 'wg-comment wg-toned wg-tone-danger'],
  ['flip-w200-h100', 'wg-faces'],
  ['columns300', 'wg-columns'],
  ['caption-arrow', 'wg-caption'],
  ['list-unstyled-hover', 'wg-list-unstyled wg-list-hover'],
  ['icon-home', 'wg-icon'],
]) {
  test(`%%${name} is known by how it starts`, () => {
    const { after, problems } = styled(`%%${name}\n! A\na\n----\n! B\nb\n/%`);
    assert.equal([classesOf(after[0]).slice(1).join(' '), problems], [added, []]);
  });
}

test('options combine in any order', () => {
  assert.equal(openness('%%accordion-info-close\n! A\na\n/%'), [false]);
  assert.equal(openness('%%collapsebox-closed-info\n! A\na\n/%\n%%collapsebox.closed\n! A\na\n/%'), [false, false]);
  const card = styled('%%flop-info-w200-h100-danger\na\n----\nb\n/%');
  assert.is(card.after[0].css, '--wg-face-w:200px;--wg-face-h:100px');
  assert.equal(
    card.all('wg-face').map((face) => classesOf(face).at(-1)),
    ['wg-tone-info', 'wg-tone-danger'],
  );
});

test('every style that needs only CSS has a rule in the style sheet that it loads', () => {
  const looks = { ...LOOKS, icons: Array.from(ICONS, (name) => `icon-${name}`).join(' ') };
  for (const [widget, names] of Object.entries(looks)) {
    const defined = classPatternsIn(readFileSync(`lib/themes/default/${widget}.css`, 'utf8'));
    for (const name of names.split(/\s+/)) {
      assert.ok(defined.includes(name), name);
      assert.ok(styled(`%%${name} a/%`).widgets.includes(widget), name);
    }
  }
});

test('an accordion opens its first pane, or none', () => {
  assert.equal(openness('%%accordion\n! A\na\n! B\nb\n/%'), [true, false]);
  assert.equal(openness('%%accordion-close\n%%tab-A\na\n/%\n%%tab-B\nb\n/%\n/%'), [false, false]);
});

test("a collapsebox's title is its summary, unless it holds a link", () => {
  const [summary] = styled('%%collapsebox-closed\n! Title\nbody\n/%').all('summary');
  assert.equal([textOf(summary).trim(), isGenerated(summary)], ['Title', false]);
  assert.equal(styled('%%collapsebox\n! [Title]\nbody\n/%').all('summary').map(textOf), ['Details']);
  assert.equal(openness('%%collapsebox Title\n* a\n/%'), [true]);
});

test('bulleted sublists start open and numbered ones closed', () => {
  assert.equal(openness('%%collapse\n* a\n** b\n* c\n*# d\n* e\n/%'), [true, false]);
});

test('table options chain, and only sorting and filtering load a script', () => {
  const page = styled('%%table-sort-filter-striped\n|a\n/%');
  assert.equal(classesOf(page.after[0]).slice(1), ['wg-table-sort', 'wg-table-filter', 'wg-table-striped']);
  assert.equal(page.widgets, ['styles', 'tables']);
  assert.equal(styled('%%table-bordered\n|a\n/%').widgets, ['styles']);
  assert.is(styled('%%zebra-pink-eef\n|a\n/%').after[0].css, '--wg-odd:pink;--wg-even:#eef');
});

test('columns split at rules', () => {
  const page = styled('%%columns-200\na\n----\nb\n----\n/%');
  assert.equal(
    page.all('wg-column').map((column) => textOf(column).trim()),
    ['a', 'b'],
  );
  assert.is(page.after[0].css, '--wg-column:200px');
});

test('a category lists twenty backlinks and counts the rest', () => {
  const referrers = Array.from({ length: 23 }, (_, at) => `P${at}`);
  const [list, ...others] = styled('%%category [Known] [Missing]/%', { Known: '' }, referrers).all('wg-popup-body');
  assert.equal(list.children.map(textOf), [...referrers.slice(0, 20), '…and 3 more']);
  assert.equal(others, []);
});

test('bars are drawn for marked values, a column or a row', () => {
  assert.equal(shares('%%graphBars\n%%gBar 5/% %%gBar 20/% %%gBar none/%\n/%'), [0.25, 1]);
  assert.equal(shares('%%graphBars-minv10-maxv20\n%%gBar 5/% %%gBar 15/% %%gBar 99/%\n/%'), [0, 0.5, 1]);
  assert.equal(shares('%%graphBarsLateNights\n||Year||Late Nights\n|2020|1\n|2021|4\n/%'), [0.25, 1]);
  assert.equal(shares('%%graphBarsA\n||A|1|2\n||B|3|4\n/%'), [0.5, 1]);
  assert.equal(shares('%%graphBarsA.graphBarsB\n||A||B\n|1|4\n|2|1\n/%'), [0.5, 1, 1, 0.25]);
  assert.equal(shares('%%progress 40/% %%progress 3/5 /% %%progress 1/0 /%'), [0.4, 0.6]);
});

test('numbers, sizes and dates are read as people write them', () => {
  const day = Date.UTC(2024, 9, 12);
  const cases = [
    ...[
      ['-2.7', -2.7],
      ['$1,200.50', 1200.5],
      ['1.200,5', 1200.5],
      ['3,5 kg', 3.5],
      ['2 kB', 2048],
      ['40%', 40],
    ],
    ...['2024-10-12', '12.10.2024', '10/12/2024', '12 Oct 2024', 'October 12, 2024'].map((date) => [date, day]),
    ...[
      ['13/10/2024', day + 86_400_000],
      ['12-Oct-2024 1:30 pm', day + 13.5 * 3_600_000],
    ],
    ...['M31', '1.2.3', '', 'Room 2024'].map((text) => [text, undefined]),
  ];
  for (const [text, value] of cases) assert.is(readQuantity(text)?.value, value, text);
});

test("authors' colours are classed for dark mode", () => {
  const added = (opening: string) => classesOf(styled(`%%${opening} a/%`).after[0].children[0]).at(-1);
  assert.is(added('(color:navy)'), 'wg-ink');
  assert.is(added('text-navy'), 'wg-ink');
  assert.is(added('(color:red; BACKGROUND: #ffc)'), 'wg-on-light');
  assert.is(added('bg-navy'), 'wg-on-dark');
  assert.is(added('(background:transparent; border-color:red)'), undefined);
  const values = ['rgb(0 0 80)', 'hsl(60, 100%, 90%)', 'rgba(0,0,0,.1)', '#0002', 'linear-gradient(to top, #000, red)'];
  assert.equal(values.map(shadeOf), ['dark', 'light', undefined, undefined, 'dark']);
});

test.run();

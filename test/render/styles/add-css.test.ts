import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { confineCss } from '../../../src/render/styles/css/confine.ts';
import { built } from '../../support/site.ts';
import { styled } from './support.ts';

/** The rules without the fence that leads them, and with `BODY` for the page body. */
const short = (css: string) =>
  css.replace(/\[data-page-body\]\{contain:paint[^}]*\}/g, '').replaceAll('[data-page-body]', 'BODY');
const confined = (source: string) => short(confineCss(source).css);

test('every selector is confined to the page body', () => {
  assert.is(
    confined('a, :is(b, i) > [x=","]::after { top: 0 !important }'),
    'BODY a,BODY :is(b, i) > [x=","]::after{top:0!important}',
  );
  assert.is(confined('html body > p, .page-content h2 { top: 0 }'), 'BODY > p,BODY h2{top:0}');
  assert.is(confined('@media (min-width: 9em) { a { top: 0 } }'), '@media (min-width: 9em){BODY a{top:0}}');
});

test('the body itself can be given fonts and colours, but not moved', () => {
  assert.is(
    confined('body { font-size: 2em; position: fixed; contain: none; all: unset; margin: -9em }'),
    'BODY{font-size:2em}',
  );
});

test("an author's animation cannot replace the theme's", () => {
  assert.is(
    confined('a { animation: spin 1s } @keyframes spin { to { rotate: 1turn } }'),
    'BODY a{animation:wg-page-spin 1s}@keyframes wg-page-spin{to{rotate:1turn}}',
  );
});

test('what could fetch something or reach outside the body is dropped and reported', () => {
  const sheets = String.raw`a { background: url(//x.test/a) }
    a { background: URL( "//x.test/a" ) }
    a { background: \75rl(//x.test/a) }
    a { background: u\rl(//x.test/a) }
    a { background: image-set("//x.test/a" 1x) }
    a { background: -webkit-image-set("//x.test/a" 1x) }
    a { background: src("//x.test/a") }
    a { --image: url(//x.test/a) }
    a { --block: { } b { top: 0 } }
    a { width: expression(alert(1)) }
    a { b\61ckground: red }
    @import "//x.test/a";
    @\69mport "//x.test/a";
    @font-face { font-family: a; src: url(//x.test/a) }
    @namespace url(//x.test/a);
    @property --text { syntax: "*"; inherits: false }
    @keyframes "a" { to { top: 0 } }
    ~ footer { top: 0 }
    body + footer { top: 0 }
    body/**/~ footer { top: 0 }
    body { & ~ footer { top: 0 } }
    a { :root:has(&) { top: 0 } }
    a\,b { top: 0 }
    a), b:is(c { top: 0 }
    </style><b> a { top: 0 }
    a { top: </style> }
    a { top: 0`.split(/\n\s*/);
  for (const sheet of [...sheets, 'a { content: "one\ntwo" }', 'a { top: 0 }'.repeat(10_000)]) {
    const { css, complaint } = confineCss(sheet);
    assert.is(css, '', sheet);
    assert.ok(complaint, sheet);
  }
});

test('a url() may name an attachment or hold an image, and nothing else', () => {
  const withLogo = (value) =>
    confineCss(`a { background: ${value} }`, (name) => (name === 'a b.png' ? 'x/a.png' : undefined));
  assert.is(short(withLogo('url([a b.png])').css), 'BODY a{background:url("x/a.png")}');
  assert.is(short(withLogo('url([lost.png])').css), 'BODY a{background:none}');
  assert.match(withLogo('url("data:image/svg+xml,<svg/>")').css, 'url("data:image/svg+xml,\\3c svg/>")');
  for (const value of [
    'url([a b.png]), url("//x.test/a")',
    'url("x/a.png")',
    'url("data:text/html,a")',
    '"url("data:image/" url(//x.test)")"',
  ]) {
    assert.is(withLogo(value).css, '', value);
  }
});

test("JSPWiki's stock themes draw no warning", async () => {
  const css = `@import url(https://fonts.googleapis.com/css?family=A+B:300,400|C:400);
    body, .content { overflow-y: auto; color: var(--text-color-normal;); }
    a.logo { background-image: url([logo.png]); }`;
  const site = await built({ 'Main.txt': `%%add-css\n${css}\n/%`, 'Main-att/logo.png-dir/1.png': 'x' });
  assert.equal(site.problems('css-dropped'), []);
  assert.is(site.problems('remote-font')[0].severity, 'note');
  for (const [file, root] of [
    ['index.html', ''],
    ['wiki/Main.html', '../'],
  ]) {
    assert.match(site.read(file), `url("${root}${site.page('Main').attachments[0].url}")`);
  }
});

test('a string keeps its text but cannot end the style element', () => {
  assert.is(
    confined(String.raw`a::after { content: "</style>\</b>\\<url(\f101" }`),
    String.raw`BODY a::after{content:"\3c /style>\3c /b>\\\3c url(\f101"}`,
  );
});

test('what the wiki parser took for markup is CSS again', () => {
  const { css, problems } = styled(
    '%%add-css\n[hidden] { top: 0 }\n#one { top: 1px }\n* { top: 2px }\n\na[href] { top: 3px }\n/%',
  );
  assert.is(short(css), 'BODY [hidden]{top:0}BODY #one{top:1px}BODY *{top:2px}BODY a[href]{top:3px}');
  assert.equal(problems, []);
});

test('a leading link loads the blocks of that page, once, even in a cycle', () => {
  const pages = { A: '%%add-css\n[B]\na { top: 0 }\n/%', B: 'Text\n%%add-css [A] /%\n%%add-css {{{b { top: 0 } }}}/%' };
  assert.is(
    short(styled('%%add-css [A] /% %%add-css [B]/% %%add-css [Missing]/%', pages).css),
    'BODY b{top:0}\nBODY a{top:0}',
  );
  assert.is(
    short(styled('%%add-css [B] i { top: 0 } /%', { B: '%%add-css b { top: 0 } /%' }).css),
    'BODY b{top:0}\nBODY i{top:0}',
  );
});

test('the rest of a sheet applies, and the problem names the line and what was left out', () => {
  const { css, problems } = styled('Text\n\n%%add-css\na { top: 0; cursor: url(a.png) }\n/%');
  assert.is(short(css), 'BODY a{top:0}');
  assert.equal(
    problems.map(({ code, line }) => [code, line]),
    [['css-dropped', 3]],
  );
  assert.match(problems[0].message, 'cursor: url(a.png)');
});

test.run();

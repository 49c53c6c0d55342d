import * as assert from 'uvu/assert';
import { fileUrl } from '../support/browser.ts';
import { built } from '../support/site.ts';
import { browserSuite, configured, DESKTOP, PHONE, WIKI } from './support.ts';

const test = browserSuite('reading');
const site = built(WIKI);

const bodyLink = (tab, name) => tab.locator('[data-page-body]').getByRole('link', { name, exact: true });
const background = (tab) => tab.evaluate('getComputedStyle(document.body).backgroundColor');
const focusedText = (tab) => tab.evaluate('document.activeElement.ariaLabel ?? document.activeElement.textContent');

test('hovering over a link previews its page, and leaving closes the preview', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Main.html');
  await bodyLink(tab, 'Guide').hover();
  assert.match(await tab.getByRole('tooltip').textContent(), /^Guide.*How to use the telescope/s);
  assert.is(await tab.getByRole('tooltip').locator('[id], a, script').count(), 0);
  await tab.mouse.move(0, 0);
  await tab.getByRole('tooltip').waitFor({ state: 'detached' });
  assert.equal(tab.errors, []);
});

test('focusing a section link previews that section, and Escape closes it', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Main.html');
  await bodyLink(tab, 'Guide').focus();
  await tab.keyboard.press('Tab');
  await tab.getByRole('tooltip').filter({ hasText: 'Guide › Storage' }).waitFor();
  assert.match(await tab.getByRole('tooltip').textContent(), /Storage\s*Keep the caps on/);
  await tab.keyboard.press('Escape');
  assert.is(await tab.getByRole('tooltip').count(), 0);
});

test('a preview takes no script, style, image or attribute from the other page', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Main.html');
  const body = `<h1>Guide</h1><div data-page-body><script>document.title = 'ran'</script><style>p{}</style>
    <p id="site-content" onclick="x()">Words <img src="x.png" onerror="document.title = 'ran'"></p></div>`;
  await tab.route('**/Guide.html', (route) => route.fulfill({ contentType: 'text/html', body }));
  await bodyLink(tab, 'Guide').hover();
  assert.is((await tab.getByRole('tooltip').locator('div').innerHTML()).trim(), '<p>Words </p>');
  assert.match(await tab.title(), /^Main/);
});

test('an alias carries its fragment over, with the true page in section ids', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Main.html');
  for (const [given, expected] of [
    ['#section-Handbook-Storage', '#section-Guide-Storage'],
    ['#elsewhere', '#elsewhere'],
    ['', ''],
  ]) {
    await tab.goto(`${tab.site}wiki/Handbook.html${given}`, { waitUntil: 'commit' });
    await tab.waitForURL(`${tab.site}wiki/Guide.html${expected}`);
    await tab.goBack();
    assert.is(tab.url(), `${tab.site}wiki/Main.html`);
  }
});

test('from file://, aliases redirect and the map is drawn', async ({ open }) => {
  const root = fileUrl((await site).out);
  const tab = await open(DESKTOP);
  await tab.goto(`${root}wiki/Handbook.html#section-Handbook-Storage`, { waitUntil: 'commit' });
  await tab.waitForURL(`${root}wiki/Guide.html#section-Guide-Storage`);
  await tab.locator('.page-map path[d]').first().waitFor({ state: 'attached' });
  assert.is(await tab.locator('.page-map path').count(), await tab.locator('.page-map li a').count());
  assert.equal(tab.errors, []);
});

test('the outline marks the section being read', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Guide.html');
  await tab.locator('.page-outline').getByText('Aligning').click();
  await tab.locator('.page-outline [aria-current]', { hasText: 'Aligning' }).waitFor();
  await tab.keyboard.press('End');
  await tab.locator('.page-outline [aria-current]', { hasText: 'Storage' }).waitFor();
  assert.is(await tab.locator('.page-outline [aria-current]').count(), 1);
});

test('on a phone the outline is a drawer that closes once it has served', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Guide.html', PHONE);
  await tab.getByRole('button', { name: 'On this page' }).click();
  await tab.locator('.page-outline').getByText('Storage').click();
  assert.not(await tab.isVisible('.page-outline'));
  assert.match(tab.url(), '#section-Guide-Storage');
});

test('a drawer closes when the keyboard leaves it', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Guide.html', PHONE);
  await tab.getByRole('button', { name: 'Menu' }).press('Enter');
  await tab.locator('#site-menu a').last().press('Tab');
  assert.not(await tab.isVisible('#site-menu'));
});

test('the first tab stop skips to the content', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Main.html');
  await tab.keyboard.press('Tab');
  assert.is(await focusedText(tab), 'Skip to content');
  await tab.keyboard.press('Enter');
  await tab.keyboard.press('Tab');
  assert.is(await focusedText(tab), 'Page');
});

test('without JavaScript, a phone opens the menu by keyboard and follows an alias', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Main.html', { ...PHONE, javaScriptEnabled: false });
  assert.not(await tab.isVisible('#site-menu'));
  assert.not(await tab.isVisible('.site-scheme'));
  await tab.getByRole('button', { name: 'Menu' }).press('Enter');
  assert.ok(await tab.isVisible('#site-menu'));
  await tab.keyboard.press('Escape');
  assert.not(await tab.isVisible('#site-menu'));
  for (const key of ['Enter', 'Tab', 'Tab', 'Enter']) await tab.keyboard.press(key);
  await tab.waitForURL('**/Guide.html');
  assert.ok(await tab.isVisible('.page-neighbours a:text("Main")'));
  await tab.goto(`${tab.site}wiki/Handbook.html`, { waitUntil: 'commit' });
  await tab.waitForURL('**/Guide.html');
});

test('the menu marks the current page, on its history too', async ({ visit }) => {
  const tab = await visit(await site, 'history/Guide/index.html');
  assert.is(await tab.locator('#site-menu [aria-current]').first().textContent(), 'Guide');
});

test('the scheme follows the system until the reader switches it, and is then remembered', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Main.html', { ...DESKTOP, colorScheme: 'dark' });
  const dark = await background(tab);
  await tab.getByRole('button', { name: 'Dark mode', pressed: true }).click();
  await tab.goto(`${tab.site}wiki/Guide.html`);
  assert.is(await background(tab), 'rgb(255, 255, 255)');
  await tab.getByRole('button', { name: 'Dark mode', pressed: false }).click();
  assert.is(await background(tab), dark);
});

test('a table too wide for a phone scrolls by keyboard', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Main.html', PHONE);
  await tab.locator('[data-page-body] [tabindex="0"]', { hasText: 'Measurement0' }).press('ArrowRight');
  await tab.waitForFunction(() => document.activeElement.scrollLeft > 0);
  assert.is(await tab.evaluate('scrollX'), 0);
});

test('print is dark on light, without navigation', async ({ visit }) => {
  const tab = await visit(await site, 'wiki/Guide.html', { ...DESKTOP, colorScheme: 'dark' });
  await tab.emulateMedia({ media: 'print' });
  assert.is(await background(tab), 'rgb(255, 255, 255)');
  for (const part of ['.site-header', '#site-menu', '#site-aside', '.page-views'])
    assert.not(await tab.isVisible(part));
  assert.ok(await tab.isVisible('[data-page-body]'));
});

test('a right-to-left language mirrors the layout', async ({ visit }) => {
  const tab = await visit(await configured(WIKI, { language: 'he' }), 'wiki/Guide.html');
  const [menu, main] = [await tab.locator('#site-menu').boundingBox(), await tab.locator('main').boundingBox()];
  assert.is(await tab.getAttribute('html', 'lang'), 'he');
  assert.ok(menu.x >= main.x + main.width);
});

test("the owner's colours and style sheet apply", async ({ visit }) => {
  const config = { colors: { accent: '#0b6b5d', accentDark: '#6fd6c4' }, css: ['extra.css'] };
  const project = await configured(WIKI, config, { 'extra.css': 'h1 { font-size: 50px }' });
  for (const [colorScheme, colour] of Object.entries({ light: 'rgb(11, 107, 93)', dark: 'rgb(111, 214, 196)' })) {
    const tab = await visit(project, 'wiki/Main.html', { colorScheme });
    assert.is(await bodyLink(tab, 'Guide').evaluate((link) => getComputedStyle(link).color), colour);
    assert.is(await tab.locator('h1').evaluate((title) => getComputedStyle(title).fontSize), '50px');
  }
});

test.run();

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built, Project, writeFiles } from '../support/site.ts';

const baseUrl = 'https://ann.example/wiki/';

function tagsOf(site, name) {
  const tags = site.read(site.page(name).url).matchAll(/<meta \w+="(?:og|twitter):(\w+)" content="([^"]*)">/g);
  return Object.fromEntries(Array.from(tags, ([, key, value]) => [key, value]));
}

test('a page is previewed with its own description and image, or else its first paragraph and the logo', async () => {
  const site = new Project({
    'Home.md': 'Welcome.',
    'a/Own.md': '---\ntitle: A "B"\ndescription: Its own.\nimage: my card.png\n---\nText.',
    'a/my card.png': 'card',
    'Plain.md': '---\nimage: secret.png\n---\nThe *first* one.\n\nThe second.',
    'secret.png': 'secret',
  });
  writeFiles(site.root, { 'logo.png': 'logo' });
  await site.build({ baseUrl, title: 'Ours', description: 'The site.', logo: 'logo.png', exclude: ['secret.png'] });
  assert.equal(tagsOf(site, 'a/Own'), {
    type: 'website',
    title: 'A &quot;B&quot;',
    site_name: 'Ours',
    description: 'Its own.',
    url: `${baseUrl}wiki/a/Own.html`,
    image: `${baseUrl}files/a/my-card.png`,
    card: 'summary_large_image',
  });
  assert.is(site.read('files/a/my-card.png'), 'card');
  const { description, image, card } = tagsOf(site, 'Plain');
  assert.equal([description, image, card], ['The first one.', `${baseUrl}assets/logo.png`, 'summary']);
  assert.equal([site.has('files/secret.png'), site.problems('dead-attachment')], [false, []]);
  assert.equal([tagsOf(site, 'Home').description, tagsOf(site, 'Home').url], ['The site.', baseUrl]);
});

test("a JSPWiki page names an attachment or a web address, and only the latter works without the site's address", async () => {
  const site = await built({
    'Main.txt': '[{SET image=a.png}]',
    'Main-att/a.png-dir/1.png': 'a',
    'Other.txt': '[{SET image=https://b.example/b.png}]',
  });
  assert.equal([tagsOf(site, 'Main').image, tagsOf(site, 'Other').image], [undefined, 'https://b.example/b.png']);
  assert.is(tagsOf(await site.build({ baseUrl }), 'Main').image, `${baseUrl}attach/Main/a.png`);
});

test.run();

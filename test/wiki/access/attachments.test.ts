import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built, Project } from '../../support/site.ts';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg"><script>qzscript()</script></svg>';

async function publishedAs(names: string[]) {
  const files = names.map((name) => [`Main-att/${name}-dir/1.${name.split('.').at(-1)}`, SVG]);
  const site = await built({ 'Main.txt': 'x', ...Object.fromEntries(files) });
  return Object.fromEntries(site.page('Main').attachments.map(({ name, url }) => [name, url.split('/').at(-1)]));
}

test('a file keeps its name only if its type is known to be harmless', async () => {
  const expected = {
    'logo.svg.en': 'logo_svg_en.txt',
    'logo.svg.1': 'logo_svg_1.txt',
    'logo.SVG.gz': 'logo_SVG_gz.txt',
    'plan.svg.png': 'plan_svg_png.png',
    'web.config': 'web_config.bin',
    'x.pht': 'x_pht.txt',
    'x.stm': 'x_stm.txt',
    'x.pht.jpg': 'x_pht_jpg.txt',
    'x.var.txt': 'x_var_txt.txt',
    'x.php.svg': 'x_php_svg.txt',
    'x.unheardof': 'x_unheardof.bin',
    'x.1': 'x_1.bin',
    'page.html': 'page_html.txt',
  };
  assert.equal(await publishedAs(Object.keys(expected)), expected);
});

test('ordinary files keep their addresses', async () => {
  const names = 'a.PNG minutes.final.v2.docx John.Doe.pdf tool-1.2.3.tar.gz app.log.1 Main.java a.7z.001 logo.svg';
  assert.equal(Object.values(await publishedAs(names.split(' '))).sort(), names.split(' ').sort());
});

test('an SVG that is too large to wrap is left out with a warning, and no older version stands in for it', async () => {
  const versions = ['now.svg-dir/1.svg', 'now.svg-dir/2.svg', 'was.svg-dir/1.svg', 'was.svg-dir/2.svg'];
  const site = new Project({
    'Main.txt': 'x',
    ...Object.fromEntries(versions.map((file) => [`Main-att/${file}`, SVG])),
  });
  const large = ['Main-att/now.svg-dir/2.svg', 'Main-att/was.svg-dir/1.svg'];
  for (const file of large) truncateSync(join(site.wiki, file), 400_000_000);
  await site.build();
  assert.equal(
    site.page('Main').attachments.map(({ name, versions }) => [name, versions.map(({ version }) => version)]),
    [['was.svg', [2]]],
  );
  assert.equal(
    site.problems('limit-exceeded').map(({ file }) => file),
    large.map((file) => `content/${file}`),
  );
  assert.equal(site.filesHolding('qzscript'), []);
});

test.run();

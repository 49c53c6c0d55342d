import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import * as assert from 'uvu/assert';
import { writeCall } from '../../src/rpc/write.ts';
import { Project, writeFiles } from '../support/site.ts';
import { test } from '../support/test.ts';
import { python, watching } from './support.ts';

function sample() {
  const project = new Project({
    'Main.txt': '[http://example.org/?a=1&b] [my plan.pdf] [Käse 2] [Nowhere] [Secret]\n%%box\ninner\n/%\nend',
    'OLD/Main/1.txt': '__first__',
    'OLD/Main/2.txt': '[{ALLOW view Ann}] hidden',
    'OLD/Main/page.properties': '1.author=Ann\n2.author=Ann\n3.author=Zo\\u00EB R',
    'Main-att/my+plan.pdf-dir/2.pdf': 'plan',
    'K%C3%A4se+2.txt': "Größe <&> [{Alias name='Cheese'}]",
    'Secret.txt': '[{ALLOW view Ann}] hidden',
    'Secret-att/a.pdf-dir/1.pdf': 'hidden',
    'Undated.txt': 'x',
  }).date({
    'Main.txt': '2007-03-01T10:20:30.900Z',
    'OLD/Main/1.txt': '2007-01-01',
    'Main-att/my+plan.pdf-dir/2.pdf': '2007-02-01',
    'K%C3%A4se+2.txt': '2008-01-01',
    'Undated.txt': '1970-01-01',
  });
  writeFiles(project.root, { 'wikigen.config.json': '{"title":"Café wiki"}' });
  return project;
}

async function expectAnswers(endpoint, expected) {
  const answers = await python(endpoint, Object.keys(expected));
  assert.equal(Object.fromEntries(Object.keys(expected).map((call, at) => [call, answers[at]])), expected);
}

const post = async (url, body) => (await fetch(url, { method: 'POST', body })).text();
const MAIN = { name: 'Main', lastModified: { date: '2007-03-01T10:20:30' }, version: 3 };
const CHEESE = { lastModified: { date: '2008-01-01T00:00:00' }, version: 1 };

test("Python's client gets JSPWiki's answers", () =>
  watching(sample(), async (url) => {
    await expectAnswers(`${url}RPC2/`, {
      'wiki.getRPCVersionSupported()': 1,
      'wiki.getApplicationName()': 'Caf%C3%A9+wiki',
      'wiki.getAllPages()': ['K%C3%A4se+2', 'Main', 'Undated'],
      'wiki.getRecentChanges(datetime(2007, 3, 1, 10, 20, 30))': [{ name: 'K%C3%A4se+2', ...CHEESE }],
      'len(wiki.getRecentChanges(datetime(2007, 3, 1, 10, 20, 29)))': 2,
      'wiki.getPage("K%C3%A4se+2")[:11]': { base64: 'Größe <&>' },
      'wiki.getPageVersion("Main", 1)': { base64: '__first__' },
      'wiki.getPageVersion("Main", -1) == wiki.getPage("Main")': true,
      'wiki.getPageVersion("Main", 9)': { base64: '' },
      'b"<b>first</b>" in wiki.getPageHTMLVersion("Main", 1)': true,
      'wiki.getPageInfo("Main")': { ...MAIN, author: 'Zo%C3%AB+R' },
      'wiki.getPageInfoVersion("Main", 1)["lastModified"]': { date: '2007-01-01T00:00:00' },
      'wiki.getPageInfo("Undated")["lastModified"]': { date: '1970-01-01T00:00:00' },
      'wiki.getPageInfo("Main/my+plan.pdf")["version"]': 2,
      'wiki.listLinks("Main")': [
        { page: 'K%C3%A4se+2', type: 'local', href: '/wiki/K%C3%A4se-2.html' },
        { page: 'Nowhere', type: 'local', href: '/Edit.jsp?page=Nowhere' },
        { page: 'Secret', type: 'local', href: '/Edit.jsp?page=Secret' },
        { page: 'Main/my+plan.pdf', type: 'local', href: '/attach/Main/my-plan.pdf' },
        { page: 'http://example.org/?a=1&b', type: 'external', href: 'http://example.org/?a=1&b' },
      ],
    });
    await expectAnswers(`${url}RPCU`, {
      'wiki.getApplicationName()': 'Café wiki',
      'wiki.getPage("Käse 2")[:9]': 'Größe <&>',
      'wiki.getPageInfo("Main")': { ...MAIN, author: 'Zoë R' },
      'wiki.getPageInfo("Cheese")': { name: 'Käse 2', ...CHEESE },
      'wiki.getPage("constructor")': { fault: 1 },
      'wiki.getPage("../index")': { fault: 1 },
      'wiki.putPage("Main", "x")': { fault: -32601 },
      'wiki.getPage()': { fault: -32602 },
      'wiki.getPageVersion("Main", "1")': { fault: -32602 },
      'wiki.getPage("x" * 20_000_000)': { fault: -32600 },
    });
    const [html] = await python(`${url}RPCU/`, ['wiki.getPageHTML("Main")']);
    assert.match(html, 'href="/wiki/Käse-2.html"');
    assert.match(html, /inner.*<\/div>.*end(<\/p>)?\s*$/s);
    assert.not.match(html, /<html|<nav|data-page-body/);
  }));

test('with compact history, only the latest version has HTML', () => {
  const project = sample();
  writeFiles(project.root, { 'wikigen.config.json': '{"historyFormat":"compact"}' });
  return watching(project, async (url) => {
    const [page, latest] = await python(`${url}RPCU/`, [
      'wiki.getPageHTML("Main")',
      'wiki.getPageHTMLVersion("Main", 3)',
    ]);
    assert.is(latest, page);
    const call = writeCall({ method: 'wiki.getPageHTMLVersion', parameters: ['Main', 1] });
    assert.match(await post(`${url}RPCU/`, call), '--history-format full');
  });
});

test('what is withheld looks like what is missing', () =>
  watching(sample(), (url) =>
    expectAnswers(`${url}RPCU/`, {
      'wiki.getPage("Secret")': { fault: 1 },
      'wiki.getPageHTML("Secret")': { fault: 1 },
      'wiki.getPageInfo("Secret/a.pdf")': { fault: 1 },
      'wiki.listLinks("Secret")': { fault: 1 },
      'wiki.getPageVersion("Main", 2)': '',
      'wiki.getPageHTMLVersion("Main", 2)': '',
      'wiki.getPageInfoVersion("Main", 2)': { fault: 1 },
    }),
  ));

test('bad requests get a fault, and a GET a refusal', () =>
  watching(sample(), async (url) => {
    for (const body of ['', 'hello', '<methodCall>', '<!DOCTYPE a><methodCall/>', '<a>'.repeat(9000)]) {
      assert.match(await post(`${url}RPC2`, body), '<int>-32700</int>');
    }
    // The answer comes although the announced body never does.
    const unfinished = request(`${url}RPC2`, { method: 'POST', headers: { 'content-length': 1e9 } });
    unfinished.flushHeaders();
    const [response] = await once(unfinished, 'response');
    assert.is(response.headers['content-type'], 'text/xml; charset=utf-8');
    assert.match(await text(response), '<int>-32600</int>');
    unfinished.destroy();

    const refusal = await fetch(`${url}RPC2/`);
    assert.is(refusal.status, 405);
    assert.match(await refusal.text(), 'POST');
  }));

test('answers follow a rebuild', async () => {
  const project = sample();
  await watching(project, async (url) => {
    const ask = () => post(`${url}RPCU`, writeCall({ method: 'wiki.getPage', parameters: ['Undated'] }));
    assert.match(await ask(), '<string>x</string>');
    project.write({ 'Undated.txt': '[{ALLOW view Ann}]' });
    for (let tries = 0; tries < 600 && !(await ask()).includes('<int>1</int>'); tries++) await sleep(50);
    assert.match(await ask(), 'No such page');
  });
});

test.run();

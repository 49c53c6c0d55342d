import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as assert from 'uvu/assert';
import { need } from '../../support/needs.ts';
import { CLI, differences, Project, readFiles, wikigen } from '../../support/site.ts';
import { test } from '../../support/test.ts';
import {
  codesOf,
  failureOf,
  MockWiki,
  manyPages,
  SAMPLE_MAIN,
  sampleWiki,
  savedOnce,
  sendFault,
  sendHtml,
  versionsOf,
} from './mock-wiki.ts';

const ACCOUNT = { WIKIGEN_USER: 'ann', WIKIGEN_PASSWORD: 'made-up pässword' };
const TOKEN = Buffer.from('ann:made-up pässword').toString('base64');

test('an API that is switched off is said to be, and no folder is made', () =>
  sampleWiki().serve(async (wiki) => {
    const project = new Project();
    for (const code of [404, 200]) {
      wiki.intercept = (_, response) => sendHtml(response, code);
      const { status, stderr } = await project.run('pull', `${wiki.url}Wiki.jsp?page=Main`, 'copy');
      assert.is(status, 1);
      assert.match(stderr, `API at ${wiki.url} is switched off, as JSPWiki's is by default`);
      assert.match(stderr, /web\.xml.*In JSPWiki 3 it has to be written by hand/);
    }
    assert.not(existsSync(join(project.root, 'copy')));
  }));

test('refused pages are named however the server says so, and tried again later', () =>
  manyPages(6).serve(async (wiki) => {
    const project = new Project();
    const refusals = new Map([
      ['P1', (response) => sendFault(response, 2, 'No permission')],
      ['P2', (response) => sendHtml(response, 500, 'You have no access to this resource, o master')],
      ['P3', (response) => sendHtml(response, 401)],
      ['P4', (response) => sendHtml(response, 302, '', { location: '../Login.jsp' })],
    ]);
    wiki.refused.add('P0');
    wiki.intercept = ({ name }, response) => refusals.get(name)?.(response);
    const { status, stdout, stderr } = await project.run('pull', wiki.url, 'content');
    assert.is(status, 0);
    assert.equal(stderr.match(/P\d(?=" was refused)/g), ['P0', 'P1', 'P2', 'P3', 'P4']);
    assert.match(stdout, /Pulled 1 page.*5 pages are left/);
    refusals.clear();
    assert.is((await wiki.pull(project)).pages, 4);

    wiki.refused.add('P5');
    wiki.pages.get('P5').push(['[{ALLOW view Ann}]', 'Ann', '2008-01-01']);
    assert.match((await wiki.pull(project)).problems[1].message, 'builds withhold it');
  }));

test('a page that quotes the refusal is a page like any other', () =>
  new MockWiki({ Help: [['You have no access to this resource', 'Ann', '2007-01-01']] }).serve(async (wiki) => {
    wiki.endpoints = ['RPCU'];
    assert.is((await wiki.pull(new Project())).pages, 1);
  }));

test('error pages, dropped connections and silence are retried', () =>
  sampleWiki().serve(async (wiki) => {
    const project = new Project();
    const troubles = [
      (response) => sendHtml(response, 503),
      (response) => sendHtml(response, 429, '', { 'retry-after': '0' }),
      (response) => sendHtml(response, 200),
      (response) => response.destroy(),
      (response) => response.writeHead(200).write('<?xml version="1.0"?><methodResponse>') || true,
      () => true,
    ];
    wiki.intercept = ({ method }, response) => method === 'getPageVersion' && troubles.shift()?.(response);
    assert.equal(codesOf(await wiki.pull(project, { retries: 10, timeoutMs: 500, concurrency: 1 })), []);
    assert.equal(troubles, []);
    assert.equal(await versionsOf(project, 'Main'), SAMPLE_MAIN);
  }));

test('what keeps failing fails the command, is not stored, and is caught up with', () =>
  sampleWiki().serve(async (wiki) => {
    const project = new Project();
    wiki.attachments.set('Käse 日本/a.png', savedOnce('picture'));
    wiki.intercept = ({ method, version }, response) =>
      (version === 3 && sendHtml(response, 500)) || (/attach.*a\.png/.test(method) && sendHtml(response, 200));
    const { status, stderr } = await project.run('pull', wiki.url, 'content', '--retries', '1');
    assert.is(status, 1);
    assert.match(stderr, 'The page "Main" is not copied: HTTP status 500');
    assert.match(stderr, 'a.png" is not copied: the answer is a web page');
    assert.is(wiki.calls().filter((call) => call === 'getPageVersion Main 3').length, 2);
    wiki.intercept = () => false;
    assert.equal(await wiki.pull(project), {
      pages: 1,
      versions: 3,
      attachments: 1,
      pending: 0,
      withheld: 0,
      problems: [],
    });
  }));

test('a server that goes down ends the pull at once', () =>
  manyPages(50).serve(async (wiki) => {
    wiki.intercept = (_, response) => wiki.seen.length > 10 && sendHtml(response, 502);
    assert.is((await failureOf(wiki.pull(new Project()))).code, 'unreachable');
    assert.ok(wiki.seen.length < 50);
  }));

test('no more requests are under way than allowed, and progress is told', () =>
  manyPages(12).serve(async (wiki) => {
    let [open, most] = [0, 0];
    const steps = [];
    wiki.intercept = async () => {
      most = Math.max(most, ++open);
      await sleep(5);
      open--;
    };
    await wiki.pull(new Project(), { concurrency: 3, onProgress: (...step) => steps.push(step.join(' ')) });
    assert.ok(most > 1 && most <= 3, `${most}`);
    assert.equal([steps[11], steps[23], steps[35]], ['access 12 12', 'pages 12 12', 'attachments 12 12']);
  }));

for (const signal of ['SIGINT', 'SIGKILL']) {
  test(`after ${signal} the next pull goes on where it stopped`, () =>
    manyPages(10).serve(async (wiki) => {
      need('posix');
      const [project, whole] = [new Project(), new Project()];
      const child = spawn(process.execPath, [CLI, 'pull', wiki.url, project.wiki, '--concurrency', '1']);
      wiki.intercept = ({ name }) => name === 'P6' && child.kill(signal);
      assert.equal(await once(child, 'exit'), signal === 'SIGINT' ? [1, null] : [null, signal]);
      appendFileSync(join(project.wiki, '.wikigen-pull'), '{"file":"cut sh');
      wiki.intercept = () => false;
      assert.is((await wiki.pull(project)).pages, 4);
      assert.not(wiki.calls().includes('getPageInfo P5'));
      await wiki.pull(whole);
      assert.equal(differences(project.wiki, whole.wiki), []);
    }));
}

test('credentials for a proxy come from the environment, and reach no file and no output', () =>
  sampleWiki().serve(async (wiki) => {
    const project = new Project();
    wiki.intercept = ({ request: { headers }, name }, response) =>
      headers.authorization === `Basic ${TOKEN}`
        ? name === 'Main' && sendFault(response, 0, `Bad header ${headers.authorization}`)
        : sendHtml(response, 401);
    assert.match((await project.run('pull', wiki.url, 'content')).stderr, 'Set WIKIGEN_USER and WIKIGEN_PASSWORD');
    const { stdout, stderr } = await wikigen(['pull', wiki.url, 'content'], project.root, ACCOUNT);
    assert.match(stdout, 'Pulled 1 page');
    const inUrl = await project.run('pull', wiki.url.replace('//', '//ann:made-up@'), 'content');
    assert.is(inUrl.status, 2);
    const everything = [stdout, stderr, inUrl.stderr, ...readFiles(project.root).values()].join();
    for (const secret of [TOKEN, 'made-up']) assert.not.match(everything, secret);
  }));

test('a redirect is followed on the same host only', () =>
  sampleWiki().serve((other) =>
    sampleWiki().serve(async (wiki) => {
      const credentials = { user: 'ann', password: 'made-up' };
      wiki.intercept = ({ request }, response) =>
        request.url.startsWith('/old/') &&
        sendHtml(response, 301, '', { location: request.url.replace('/old/', '/wiki/') });
      wiki.url = wiki.url.replace('/wiki/', '/old');
      wiki.sessions.accounts.set('ann', 'made-up');
      assert.is((await wiki.pull(new Project(), { credentials })).pages, 2);
      wiki.intercept = (_, response) => sendHtml(response, 307, '', { location: `${other.url}RPC2/` });
      assert.match((await failureOf(wiki.pull(new Project(), { credentials }))).message, 'on another host');
      assert.equal(other.seen, []);
    }),
  ));

test('a folder is tied to its wiki, and a state file that cannot be read is left alone', () =>
  sampleWiki().serve((moved) =>
    sampleWiki().serve(async (wiki) => {
      const project = new Project();
      await wiki.pull(project);
      assert.is((await failureOf(moved.pull(project))).code, 'other-wiki');
      assert.equal(codesOf(await moved.pull(project, { full: true })), []);
      for (const [state, code] of [
        ['{"format":2}\n', 'newer-format'],
        ['<<<<<<< HEAD\n', 'bad-pull-state'],
      ]) {
        assert.is((await failureOf(moved.pull(project.write({ '.wikigen-pull': state })))).code, code);
        assert.is(String(readFiles(project.wiki).get('.wikigen-pull')), state);
      }
    }),
  ));

test.run();

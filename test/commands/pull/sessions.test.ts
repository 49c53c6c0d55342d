import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, readFiles, wikigen } from '../../support/site.ts';
import { ACCOUNT, codesOf, failureOf, MockWiki, manyPages, sampleWiki, sendHtml, withAccount } from './mock-wiki.ts';

const credentials = ACCOUNT;
const privately = (wiki, settings = {}) => withAccount(wiki, { isPrivate: true, ...settings });

for (const needsToken of [true, false]) {
  const release = needsToken ? 'from 2.11.3' : 'before 2.11.3';

  test(`${release}, a whole pull is one session`, () =>
    manyPages(8).serve(async (wiki) => {
      wiki.sessions.needsToken = needsToken;
      assert.is((await wiki.pull(new Project())).pages, 8);
      assert.is(wiki.sessions.open.size, 1);
    }));

  for (const login of ['wiki', 'container']) {
    test(`${release}, pull logs in by the ${login}'s form, and again when the session expires`, () =>
      privately(manyPages(20), { needsToken, login }).serve(async (wiki) => {
        assert.is((await failureOf(wiki.pull(new Project()))).code, 'refused');
        wiki.intercept = ({ method, name }) => {
          if (method !== 'getPageInfo' || name !== 'P9') return;
          wiki.sessions.open.clear();
          wiki.intercept = () => false;
        };
        const { pages, problems } = await wiki.pull(new Project(), { credentials });
        assert.equal([pages, problems, wiki.sessions.loginAttempts], [20, [], 2]);
      }));

    test(`${release}, a password that the ${login} rejects is sent once and stops the pull`, () =>
      privately(sampleWiki(), { needsToken, login, isPrivate: false }).serve(async (wiki) => {
        const wrong = { user: 'ann', password: 'wrong' };
        assert.is((await failureOf(wiki.pull(new Project(), { credentials: wrong }))).code, 'login-failed');
        assert.is(wiki.sessions.loginAttempts, 1);
      }));
  }
}

test("a password that the container's Basic authentication rejects stops the pull", () =>
  sampleWiki().serve(async (wiki) => {
    wiki.intercept = ({ method }, response) => method === 'GET /wiki/Login.jsp' && sendHtml(response, 401);
    assert.is((await failureOf(wiki.pull(new Project(), { credentials }))).code, 'refused');
  }));

test('an anonymous session is renewed too', () =>
  manyPages(8).serve(async (wiki) => {
    wiki.intercept = () => void (wiki.seen.length === 12 && wiki.sessions.open.clear());
    assert.equal(codesOf(await wiki.pull(new Project())), []);
  }));

test('a page that the account may not view is refused without a second login', () =>
  privately(sampleWiki()).serve(async (wiki) => {
    wiki.refused.add('Main');
    assert.equal(codesOf(await wiki.pull(new Project(), { credentials })), ['refused']);
    assert.is(wiki.sessions.loginAttempts, 1);
  }));

test("the command logs in from a page's short address, in the wiki's encoding, and keeps no secret", () =>
  privately(sampleWiki(), { charset: 'ISO-8859-1' }).serve(async (wiki) => {
    const project = new Project();
    const account = { WIKIGEN_USER: credentials.user, WIKIGEN_PASSWORD: credentials.password };
    const { stdout, stderr } = await wikigen(['pull', `${wiki.url}wiki/Main`, 'content'], project.root, account);
    assert.match(stdout, 'Pulled 2 pages');
    const everything = [stdout, stderr, ...readFiles(project.root).values()].join();
    const sessionSecrets = [...wiki.sessions.open].flatMap(([id, { token }]) => [id, token]);
    for (const secret of ['made-up', ...sessionSecrets]) assert.not.match(everything, secret);
  }));

test('the password and the cookie never go to another origin, whatever the wiki says', () =>
  new MockWiki().serve((other) =>
    privately(sampleWiki(), { formAction: `${other.url}Login.jsp` }).serve(async (wiki) => {
      assert.is((await wiki.pull(new Project(), { credentials })).pages, 2);

      wiki.sessions.isPrivate = false;
      const elsewhere = (method) => (seen, response) =>
        seen.request.method === method &&
        seen.request.url.includes('Login.jsp') &&
        sendHtml(response, 307, '', { location: `${other.url}Login.jsp` });
      wiki.intercept = elsewhere('GET');
      assert.equal(codesOf(await wiki.pull(new Project(), { credentials })), ['not-logged-in']);
      wiki.intercept = elsewhere('POST');
      await wiki.pull(new Project(), { credentials });
      assert.equal(other.seen, []);
    }),
  ));

test('a front page that is broken or has no token does not stop a pull', () =>
  sampleWiki().serve(async (wiki) => {
    for (const status of [200, 500]) {
      wiki.intercept = ({ method }, response) => method === 'GET /wiki/Wiki.jsp' && sendHtml(response, status);
      assert.is((await wiki.pull(new Project())).pages, 2);
    }
  }));

test('a wiki that gives no token is not said to have its API switched off', () =>
  sampleWiki().serve(async (wiki) => {
    wiki.intercept = ({ method }, response) => method.startsWith('GET') && sendHtml(response, 200);
    assert.match((await failureOf(wiki.pull(new Project()))).message, "only with a session's cookie and token");
  }));

test.run();

import { CookieJar } from 'tough-cookie';
import { encodeName } from '../markup/names.ts';
import { isSamePage, WikiAddresses } from './addresses.ts';
import {
  type Connection,
  type Credentials,
  isWebPage,
  type Reply,
  type Request,
  redirectTarget,
} from './connection.ts';
import { RPC2, RPCU } from './dialects.ts';
import { failedFor, failureOf, RequestFailed } from './failure.ts';
import { encodingOf, WebPage } from './web-page.ts';

const LARGEST_PAGE_BYTES = 32 << 20;
const LARGEST_ATTACHMENT_BYTES = 1 << 30;
/** Names that a server may well send as HTML. For any other, HTML is an error page or a login form. */
const MAY_BE_HTML = /\.[sx]?html?$|^[^.]*$/i;
const TOKEN_PARAMETER = 'X-XSRF-TOKEN';
/** From 2.11.3, every page has the token in a meta tag, and every form in a hidden field. */
const TOKEN_TAG = /<(?:meta|input)\s[^<>]{0,200}\bname=["'](?:wikiCsrfProtection|X-XSRF-TOKEN)["'][^<>]{0,200}>/;
const PASSWORD_FIELD = /\bname=["']?j_password\b/;
const LOGIN_PAGE = /\/Login(?:Form)?\.jsp/;
/** Where JSPWiki's CsrfProtectionFilter sends a POST that lacks the token. */
const BAD_TOKEN_PAGE = /\/error\/Forbidden\.html/;

/** The wiki's login form did not accept the user and password. */
export class LoginRejected extends Error {}

/** One session with JSPWiki, held as a browser holds it: a cookie, the token that POSTs need, and perhaps a login. */
export class Session {
  /** Why the login page could not be used, if credentials were given and it is on another host. */
  loginElsewhere: string | undefined;
  addresses: WikiAddresses;
  readonly #connection: Connection;
  readonly #base: URL;
  readonly #cookies = new CookieJar();
  #token: string | undefined;
  /** The server's id for the session once the login form has been accepted. */
  #loggedInId: string | undefined;

  private constructor(connection: Connection, base: URL) {
    this.#connection = connection;
    this.#base = base;
    this.addresses = new WikiAddresses(base);
  }

  static async open(connection: Connection, base: URL): Promise<Session> {
    const session = new Session(connection, base);
    const { credentials } = connection;
    if (credentials) await session.#logIn(credentials);
    // The front page may be closed to this visitor, or have a template without the token.
    for (const page of credentials ? ['Wiki.jsp'] : ['Wiki.jsp', 'Login.jsp']) {
      if (session.#token === undefined) await session.#visit(new URL(page, base));
    }
    return session;
  }

  /** Whether a failure means that the server has forgotten this session, as it does after ten idle minutes. */
  hasExpired(failure: unknown): boolean {
    if (failedFor(failure, 'bad-token')) return true;
    return failedFor(failure, 'refused') && this.#loggedInId !== undefined && this.#loggedInId !== this.#id();
  }

  get(url: URL): Promise<Reply> {
    return this.#connection.request(this.#pageRequest(url), unlessRefusal);
  }

  async view(url: URL): Promise<WebPage> {
    return unlessLoginForm(new WebPage(await this.get(url)));
  }

  /** Fetches an attachment, or only as much as shows that the server sends it. */
  async download(url: URL, name: string, part: 'all' | 'headers'): Promise<Reply> {
    const request = {
      ...this.#pageRequest(url),
      largestBytes: LARGEST_ATTACHMENT_BYTES,
      skipsFile: part === 'headers',
    };
    const reply = await this.#connection.request(request, unlessRefusal);
    if (!isWebPage(reply.headers)) return reply;
    unlessLoginForm(new WebPage(reply));
    if (MAY_BE_HTML.test(name) && isSamePage(url, reply.url)) return reply;
    throw new RequestFailed('unavailable', 'the answer is a web page, not the file');
  }

  postXml(url: URL, text: string, largestBytes: number): Promise<Reply> {
    const content = { type: 'text/xml; charset=utf-8', text };
    const request = { url: this.#withToken(url), cookies: this.#cookies, largestBytes, content };
    return this.#connection.request(request, (target) => this.#withToken(unlessRefusal(target)));
  }

  #withToken(url: URL): URL {
    const result = new URL(url);
    if (this.#token !== undefined) result.searchParams.set(TOKEN_PARAMETER, this.#token);
    return result;
  }

  #id(): string | undefined {
    return this.#cookies.getCookiesSync(this.#base.href).find(({ key }) => /session/i.test(key))?.value;
  }

  #pageRequest(url: URL): Request {
    return { url, cookies: this.#cookies, largestBytes: LARGEST_PAGE_BYTES };
  }

  /** Fetches a page, and takes its token and its way of writing addresses. A failure is returned, not thrown, because the API may still answer. */
  async #visit(url: URL): Promise<Reply | RequestFailed> {
    const page = await this.#connection.request(this.#pageRequest(url)).catch((thrown: unknown) => {
      if (thrown instanceof RequestFailed) return thrown;
      throw thrown;
    });
    if (page instanceof RequestFailed) return page;
    this.#token = tokenIn(page) ?? this.#token;
    const webPage = new WebPage(page);
    // A container's own login form need not be in the wiki's encoding.
    if (webPage.pageName !== undefined) this.addresses = new WikiAddresses(this.#base, webPage);
    return page;
  }

  async #logIn(credentials: Credentials): Promise<void> {
    const form = await this.#visit(new URL('Login.jsp', this.#base));
    // Status 401 means that Basic authentication, which every request carries, has failed.
    if (form instanceof RequestFailed && (form.reason === 'unavailable' || form.status === 401)) throw form;
    if (failedFor(form, 'elsewhere')) this.loginElsewhere = form.message;
    // Without a form there is nothing to do: a container that uses Basic authentication has logged us in already.
    if (!hasLoginForm(form)) return;
    const answer = await this.#submit(form, credentials);
    const target = redirectTarget(answer);
    if (answer.status >= 500) throw failureOf(answer);
    // Success is a redirect. The page that it leads to has the token, which a login may change.
    if (target && !BAD_TOKEN_PAGE.test(target.pathname) && !hasLoginForm(await this.#visit(target))) {
      this.#loggedInId = this.#id();
    } else if (!(await this.#asksForBasic())) {
      throw new LoginRejected();
    }
  }

  /** The password goes to one of JSPWiki's two fixed addresses, never to one that the page names. */
  #submit(form: Reply, { user, password }: Credentials): Promise<Reply> {
    const action = form.body.includes('j_security_check') ? 'j_security_check' : 'Login.jsp';
    const encoding = encodingOf(form);
    const fields = Object.entries({ j_username: user, j_password: password, submitlogin: 'Login' });
    return this.#connection.send({
      ...this.#pageRequest(this.#withToken(new URL(action, form.url))),
      content: {
        type: `application/x-www-form-urlencoded; charset=${encoding}`,
        text: fields.map(([name, value]) => `${name}=${encodeName(value, encoding)}`).join('&'),
      },
    });
  }

  /** If it does, the credentials may be those of a proxy in front of the wiki, which the wiki itself does not know. */
  async #asksForBasic(): Promise<boolean> {
    for (const { endpoint } of [RPC2, RPCU]) {
      const request = this.#pageRequest(new URL(`${endpoint}/`, this.#base));
      const { status } = await this.#connection.send({ ...request, cookies: new CookieJar(), isAnonymous: true });
      if (status === 401) return true;
    }
    return false;
  }
}

/** JSPWiki refuses by redirecting. */
function unlessRefusal(target: URL): URL {
  if (LOGIN_PAGE.test(target.pathname)) throw new RequestFailed('refused', 'it asks for a login');
  if (BAD_TOKEN_PAGE.test(target.pathname)) throw new RequestFailed('bad-token', "it wants the session's token");
  return target;
}

function unlessLoginForm(page: WebPage): WebPage {
  if (page.isLoginForm) throw new RequestFailed('refused', 'it asks for a login');
  return page;
}

function tokenIn({ body }: Reply): string | undefined {
  const tag = TOKEN_TAG.exec(body.toString('latin1'))?.[0] ?? '';
  return /\b(?:content|value)=["']([\w-]+)["']/.exec(tag)?.[1];
}

function hasLoginForm(page: Reply | RequestFailed): page is Reply {
  return !(page instanceof RequestFailed) && PASSWORD_FIELD.test(page.body.toString('latin1'));
}

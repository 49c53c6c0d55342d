import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';

import { type View, webPage } from './mock-templates.ts';

export type Session = { token: string; user?: string; savedUrl?: string };

/**
 * What stands between a request and JSPWiki's API, modelled on its source: the container's session cookie,
 * CsrfProtectionFilter, Login.jsp, LoginContent.jsp and commonheader.jsp. Like JSPWiki, it reads no Authorization header.
 */
export class MockSessions {
  /** As from 2.11.3. */
  needsToken = true;
  /** With `container`, the servlet container guards Login.jsp with a form of its own. */
  login: 'wiki' | 'container' = 'wiki';
  /** Only those who have logged in may view anything. */
  isPrivate = false;
  /** The addresses that the container keeps for those who have logged in. It sends its form there with status 200. */
  guarded: RegExp | undefined;
  template: View['template'] = 'haddock';
  hasShortUrls = false;
  charset = 'UTF-8';
  /** Where the login form says that it should be sent. */
  formAction: string | undefined;
  readonly accounts = new Map<string, string>();
  readonly open = new Map<string, Session>();
  loginAttempts = 0;

  /** Answers the request, or returns the session in which it goes on to the wiki. */
  admit(request: IncomingMessage, body: string, response: ServerResponse): Session | undefined {
    const url = new URL(request.url, `http://${request.headers.host}`);
    const id = /JSESSIONID=([\w-]+)/.exec(request.headers.cookie ?? '')?.[1];
    const session = this.open.get(id) ?? this.#start(response);
    const isForm = request.headers['content-type']?.startsWith('application/x-www-form-urlencoded');
    const parameter = (name) => url.searchParams.get(name) ?? (isForm ? this.#field(body, name) : undefined);
    const redirect = (location) => void response.writeHead(302, { location }).end();

    if (this.login === 'container' && url.pathname.endsWith('/j_security_check')) {
      if (!session.savedUrl) return void response.writeHead(408).end();
      if (!this.#accepts(parameter)) return this.#form(response, session);
      // The container changes the session's id, and JSPWiki then makes a new session with a new token.
      this.open.delete(id);
      this.#start(response).user = parameter('j_username');
      return redirect(session.savedUrl);
    }
    if (this.needsToken && request.method === 'POST' && parameter('X-XSRF-TOKEN') !== session.token) {
      return redirect('/error/Forbidden.html');
    }
    if (url.pathname === '/wiki/Login.jsp') {
      session.savedUrl = request.url;
      if (this.login === 'wiki' && parameter('submitlogin') && this.#accepts(parameter)) {
        session.user = parameter('j_username');
      }
      return session.user ? redirect('/wiki/Wiki.jsp?page=Main') : this.#form(response, session);
    }
    return !session.user && this.guarded?.test(request.url) ? this.#form(response, session) : session;
  }

  /** What every web page of a session has alike. */
  look({ token }: Session) {
    const { template, charset, hasShortUrls } = this;
    return { template, charset, hasShortUrls, token: this.needsToken ? token : undefined };
  }

  send(response: ServerResponse, html: string) {
    response.writeHead(200, { 'content-type': `text/html;charset=${this.charset}` });
    return response.end(html, this.charset === 'UTF-8' ? 'utf8' : 'latin1');
  }

  #start(response: ServerResponse) {
    const [id, session] = [randomUUID(), { token: randomUUID() } as Session];
    this.open.set(id, session);
    response.setHeader('set-cookie', `JSESSIONID=${id}; Path=/wiki; HttpOnly`);
    return session;
  }

  #field(body: string, name: string) {
    const written = new RegExp(`(?:^|&)${name}=([^&]*)`).exec(body)?.[1].replaceAll('+', ' ');
    const bytes = written?.replace(/%(..)/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
    return bytes && Buffer.from(bytes, 'latin1').toString(this.charset === 'UTF-8' ? 'utf8' : 'latin1');
  }

  #accepts(parameter) {
    this.loginAttempts++;
    return this.accounts.get(parameter('j_username')) === parameter('j_password');
  }

  #form(response: ServerResponse, session: Session): undefined {
    const action = this.formAction ?? (this.login === 'wiki' ? '/wiki/Login.jsp?redirect=Main' : 'j_security_check');
    const fields = '<input type="text" name="j_username" /><input type="password" name="j_password" />';
    const form = `<form action="${action}" id="login" method="post">${fields}</form>`;
    this.send(response, webPage({ ...this.look(session), context: 'login', name: 'Main' }, form));
  }
}

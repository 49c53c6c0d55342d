import type { Connection } from './connection.ts';
import { Session } from './session.ts';

/** A live wiki, and the session that all requests to it share. */
export class WikiServer {
  readonly connection: Connection;
  /** The wiki's address, with a final slash. */
  readonly base: URL;
  #session: Promise<Session> | undefined;

  constructor(connection: Connection, base: URL) {
    this.connection = connection;
    this.base = base;
  }

  /** Opens the session when it is first needed. If that fails, every caller fails, so a wrong password is sent once. */
  session(): Promise<Session> {
    this.#session ??= this.connection.withRetries(() => Session.open(this.connection, this.base));
    return this.#session;
  }

  /** Runs an action with retries. If the session has expired meanwhile, it runs once more in a new one. */
  async inSession<Result>(action: (session: Session) => Promise<Result>): Promise<Result> {
    const run = (session: Session): Promise<Result> => this.connection.withRetries(() => action(session));
    const opening = this.session();
    const session = await opening;
    try {
      return await run(session);
    } catch (thrown) {
      if (!session.hasExpired(thrown)) throw thrown;
      // Several requests find that out at once, and only the first opens a new session.
      if (this.#session === opening) this.#session = undefined;
      return run(await this.session());
    }
  }
}

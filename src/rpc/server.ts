import type { IncomingMessage, ServerResponse } from 'node:http';
import { codeOf, messageOf } from '../support/problems.ts';
import { RPC2, RPCU } from './dialects.ts';
import { answer } from './methods.ts';
import { PublishedWiki } from './published.ts';
import { readCall } from './read.ts';
import { FAULTS, Fault, Malformed } from './values.ts';
import { writeFault, writeResponse } from './write.ts';

/** No call needs more than a page name and a number. */
const LARGEST_REQUEST_BYTES = 65_536;

/** Answers JSPWiki's XML-RPC calls from a built site. */
export class RpcServer {
  #wiki: PublishedWiki | undefined;

  /** For a request to `/RPC2` or `/RPCU`. */
  async handle(
    request: IncomingMessage,
    response: ServerResponse,
    site: { out: string; title: string },
  ): Promise<void> {
    if (request.method !== 'POST') {
      response.writeHead(405, { allow: 'POST', 'content-type': 'text/plain; charset=utf-8' });
      response.end('This is an XML-RPC endpoint. Send it a methodCall with POST.\n');
      return;
    }
    if (this.#wiki?.out !== site.out) this.#wiki = new PublishedWiki(site.out);
    const endpoint = {
      wiki: this.#wiki,
      title: site.title,
      dialect: /^[^?]*\/RPCU/.test(request.url ?? '') ? RPCU : RPC2,
    };
    const xml = await bodyOf(request)
      .then((body) => writeResponse(answer(readCall(body), endpoint)))
      .catch((thrown: unknown) => writeFault(asFault(thrown)));
    response.writeHead(200, {
      'content-type': 'text/xml; charset=utf-8',
      'content-length': Buffer.byteLength(xml),
      'cache-control': 'no-store',
    });
    response.end(xml);
  }
}

/** The rest of an oversized request is read and dropped, as most clients listen only once they have sent it all. */
function bodyOf(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const refuse = (): void =>
      reject(new Fault(FAULTS.invalidRequest, `The request is larger than ${LARGEST_REQUEST_BYTES} bytes.`));
    if (Number(request.headers['content-length']) > LARGEST_REQUEST_BYTES) refuse();
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      const isWithinLimit = size <= LARGEST_REQUEST_BYTES;
      size += chunk.length;
      if (size <= LARGEST_REQUEST_BYTES) chunks.push(chunk);
      else if (isWithinLimit) refuse();
    });
    request.on('end', () => resolve(Buffer.concat(chunks))).on('error', reject);
  });
}

function asFault(thrown: unknown): Fault {
  if (thrown instanceof Fault) return thrown;
  if (thrown instanceof Malformed) return new Fault(FAULTS.malformed, `This is no XML-RPC call: ${thrown.message}.`);
  // The system's own message would give away the site's path.
  const cause = codeOf(thrown) ?? messageOf(thrown);
  return new Fault(FAULTS.internal, `The site cannot be read (${cause}). If it is being built, try again.`);
}

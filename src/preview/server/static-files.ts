import { createReadStream } from 'node:fs';
import { readFile, realpath, stat } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { lookup } from 'mrmime';
import { isWithin } from '../../support/disk.ts';
import { urls } from '../../wiki/urls.ts';

export interface FileHooks {
  /** Changes the HTML of a page on its way to the browser. */
  transformPage(page: string, url: string): string;
  /** None of these URLs, which a request could have meant, has a file. */
  onMissing(urls: readonly string[]): void;
  /** The new URL of the page that was at this one. */
  movedTo(url: string): string | undefined;
  /** Until this settles, a file that is missing may still come. */
  readonly finished: Promise<unknown> | undefined;
}

/** Answers as a static host would: `.html` and the slash after a folder are optional, and what is missing gets the site's 404 page. */
export async function serveFile(
  out: string,
  pathname: string,
  response: ServerResponse,
  hooks: FileHooks,
): Promise<void> {
  const candidates = candidatesFor(pathname);
  const found = (await firstFile(out, candidates)) ?? (await hooks.finished?.then(() => firstFile(out, candidates)));
  // A page's relative links need the slash after its folder.
  if (found?.endsWith('/index.html') && found === candidates[2])
    return void response.writeHead(302, { location: `./${pathname.split('/').at(-1)}/` }).end();
  const [moved] = found === undefined ? candidates.flatMap((url) => hooks.movedTo(url) ?? []) : [];
  if (moved !== undefined)
    return void response.writeHead(302, { location: encodeURI(`/${moved}`).replace(/\/index\.html$/, '/') }).end();
  if (found === undefined) hooks.onMissing(candidates);
  const url = found ?? (await firstFile(out, [urls.notFound]));
  if (url === undefined) return sendText(response, 404, 'Not found');

  const type = lookup(url) ?? 'application/octet-stream';
  response.statusCode = found === undefined ? 404 : 200;
  response.setHeader('content-type', /^text\/|json$/.test(type) ? `${type}; charset=utf-8` : type);
  response.setHeader('cache-control', 'no-store');
  response.setHeader('x-content-type-options', 'nosniff');
  const isAttachment = /^(?:attach|files)\/|^history\/.+\/files\/\d+\//.test(url);
  if (type === 'text/html' && !isAttachment)
    response.end(hooks.transformPage(await readFile(join(out, url), 'utf8'), url));
  else await pipeline(createReadStream(join(out, url)), response);
}

export function sendText(response: ServerResponse, status: number, text: string, type = 'text/plain'): void {
  response.writeHead(status, { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-store' }).end(text);
}

function candidatesFor(pathname: string): string[] {
  let url: string;
  try {
    url = decodeURIComponent(pathname).slice(1);
  } catch {
    return [];
  }
  // Dot files, such as the manifest and `.git`, are no part of the site.
  if (/(?:^|[\\/])\.|[\\\0]/.test(url)) return [];
  return url === '' || url.endsWith('/') ? [`${url}index.html`] : [url, `${url}.html`, `${url}/index.html`];
}

async function firstFile(out: string, candidates: readonly string[]): Promise<string | undefined> {
  for (const url of candidates) {
    const path = await realpath(join(out, url)).catch(() => undefined);
    if (path && isWithin(await realpath(out), path) && (await stat(path)).isFile()) return url;
  }
  return undefined;
}

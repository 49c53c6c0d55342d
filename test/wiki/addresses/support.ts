import { join } from 'node:path';
import { Project, readFiles, writeFiles } from '../../support/site.ts';

export const BASE = 'https://example.org/site/';

/** A project with a generator's settings. Paths start from its top, and the wiki is `folder`. */
export function project(files, options = {}, folder = 'content') {
  const site = new Project();
  writeFiles(site.root, files);
  return site.build({ wiki: join(site.root, folder), layout: 'folders', baseUrl: BASE, ...options });
}

export const urlsOf = (site) =>
  Object.fromEntries(site.json('api/index.json').pages.map(({ name, url }) => [name, url]));

/** Where each redirect file leads, from the site's root. */
export function redirectsOf(site) {
  const entries = [...readFiles(site.out)].flatMap(([file, bytes]) => {
    const href = /<body><a href="([^"]*)"/.exec(bytes.toString())?.[1];
    const from = BASE + file.split('/').map(encodeURIComponent).join('/');
    return href === undefined ? [] : [[file, decodeURI(new URL(href, from).href).replace(BASE, '')]];
  });
  return Object.fromEntries(entries);
}

export const sitemapOf = (site) =>
  Array.from(site.read('sitemap.xml').matchAll(/<loc>(.*?)</g), ([, url]) => url.replace(BASE, '')).sort();

export const page = (...fields: string[]) => `---\n${fields.join('\n')}\n---\nText`;

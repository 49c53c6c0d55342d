import { Project, writeFiles } from '../../support/site.ts';

/** A repository with these files, whose paths start from its top. */
export function repository(files) {
  const site = new Project();
  writeFiles(site.root, files);
  return site;
}

export function commitAll(site) {
  site.git(['init']);
  site.git(['add', '-A', '--', '.', ':!dist', ':!.wikigen-cache']);
  site.git(['commit', '--allow-empty', '-m', 'Edit']);
  return site;
}

export const pageNames = (site) => site.json('api/index.json').pages.map(({ name }) => name);

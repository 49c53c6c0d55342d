import type { HeaderLink } from './site-settings.ts';

/** What follows a repository's own address in a link to one of its folders, or in the address to clone. */
const BEYOND_REPOSITORY = /(?<=^\/[^/]+\/.+?)(?:\/(?:-|tree|blob|src\/branch)\/.*|(?:\.git)?\/*)$/;

/** The home page of the repository that an address leads into. A user name or a token in the address is dropped. */
export function repositoryUrlOf(address: string | undefined): string | null {
  if (address === undefined || !/^https?:\/\//i.test(address) || !URL.canParse(address)) return null;
  const { origin, pathname } = new URL(address);
  return (
    origin +
    pathname
      .replace(BEYOND_REPOSITORY, '')
      .replace(/\.wiki$/, '/wiki')
      .replace(/\/$/, '')
  );
}

/** The repository that a link for editing leads into, if it has the form that GitHub and GitLab use. */
export function repositoryOfEditUrl(editUrl: string | undefined): string | undefined {
  return /^(https?:\/\/[^/]+\/[^/]+\/[^?#]+?)\/(?:-\/)?(?:edit|blob|tree)\//.exec(editUrl ?? '')?.[1];
}

const HOST_NAMES = new Map([
  ['github.com', 'GitHub'],
  ['gitlab.com', 'GitLab'],
  ['codeberg.org', 'Codeberg'],
  ['bitbucket.org', 'Bitbucket'],
]);

/** A link to a repository, under the name of its host. */
export function repositoryLink(url: string): HeaderLink {
  const { hostname } = new URL(url);
  return { title: HOST_NAMES.get(hostname) ?? hostname, url };
}

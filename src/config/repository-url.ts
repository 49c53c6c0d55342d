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

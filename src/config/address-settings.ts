import type { AddressSettings } from './addresses.ts';
import type { Config } from './schema.ts';
import type { SettingSources } from './sections.ts';

export function addressSettings({ config, generator }: SettingSources): AddressSettings {
  return {
    urls: config.urls ?? 'wiki',
    redirectWikiUrls: config.redirectWikiUrls ?? false,
    isFrontPageSet: config.frontPage !== undefined,
    formerSite: generator.formerSite ?? null,
  };
}

/** A site with its pages in `wiki/` does not take the place of the generator's, and may well have another address. */
export function replacesFormerSite({ urls = 'wiki' }: Config): boolean {
  return urls !== 'wiki';
}

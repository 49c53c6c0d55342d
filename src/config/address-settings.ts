import type { AddressSettings } from './addresses.ts';
import type { SettingSources } from './sections.ts';

export function addressSettings({ config, generator }: SettingSources): AddressSettings {
  return {
    urls: config.urls ?? 'wiki',
    redirectWikiUrls: config.redirectWikiUrls ?? false,
    isFrontPageSet: config.frontPage !== undefined,
    formerSite: generator.formerSite ?? null,
  };
}

import type { Report } from '../../support/problems.ts';
import type { FeatureName, LinkSettings, MarkupSettings, NavSettings, SiteSettings } from '../settings.ts';

/** The settings that follow from what a wiki was written for. The owner's own configuration overrides them. */
export interface GeneratorSettings
  extends Pick<MarkupSettings, 'html' | 'hasPageMetadata' | 'headingIds'>,
    Pick<LinkSettings, 'naming' | 'assumesInlineImages'>,
    Pick<SiteSettings, 'frontPage' | 'formerAddresses' | 'unlisted'> {
  readonly features: readonly FeatureName[];
  readonly title?: string | undefined;
  readonly nav?: NavSettings | undefined;
  /** Patterns of the pages and files that it keeps back, written as for `exclude`. */
  readonly exclude?: readonly string[] | undefined;
}

/** The place where a generator's files are looked for. */
export interface Project {
  readonly wiki: string;
  /** Notes a file that is looked for, so that watch mode follows it, and returns its path. */
  consult(file: string): string;
  readonly report: Report;
}

/** A program that wikis are written for, such as JSPWiki or MkDocs. */
export interface Generator {
  readonly defaults: GeneratorSettings;
  /** What the project's own files change about the defaults. Undefined if it was not written for this generator. */
  read(project: Project): Partial<GeneratorSettings> | undefined;
}

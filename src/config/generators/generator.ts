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

/** A folder with a generator's settings, in or near the wiki folder. All paths are absolute. */
export interface Project {
  readonly wiki: string;
  readonly folder: string;
  /** The one of the generator's `signs` that the folder has. */
  readonly file: string;
  /** Notes a file that is looked for, so that watch mode follows it, and returns its path. */
  consult(file: string): string;
  readonly report: Report;
}

/** What a project's own files say. */
export interface ProjectSettings extends Partial<GeneratorSettings> {
  /** The folder that the generator takes its pages from, if that is not the project's own. */
  readonly source?: string;
}

/** A program that wikis are written for, such as JSPWiki or MkDocs. */
export interface Generator {
  readonly defaults: GeneratorSettings;
  /** The files or folders that mark a project's folder. The first that is there counts. */
  readonly signs: readonly string[];
  /** Undefined if the project turns out to have nothing to do with the wiki. */
  read(project: Project): ProjectSettings | undefined;
}

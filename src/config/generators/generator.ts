import type { Report } from '../../support/problems.ts';
import type { FormerSite } from '../addresses.ts';
import type { FeatureName, MarkupSettings } from '../markup-settings.ts';
import type { Exclusion } from '../privacy-settings.ts';
import type { GeneratorName, LinkSettings, StaticFolder } from '../settings.ts';
import type { FolderLabel, NavSettings, SiteSettings } from '../site-settings.ts';
import type { ProjectAddresses } from './addresses/former-site.ts';
import type { WrittenSite } from './sites/site.ts';

/** The settings that follow from what a wiki was written for. The owner's own configuration overrides them. */
export interface GeneratorSettings
  extends Pick<
      MarkupSettings,
      'featureOptions' | 'html' | 'hasPageMetadata' | 'headingIds' | 'isHeadingTitle' | 'slugs' | 'includes'
    >,
    Pick<LinkSettings, 'naming' | 'assumesInlineImages'>,
    Pick<SiteSettings, 'frontPage' | 'formerAddresses' | 'unlisted'> {
  readonly features: readonly FeatureName[];
  /** It publishes only the pages that say so. */
  readonly requirePublishMark?: boolean | undefined;
  readonly formerSite?: FormerSite | undefined;
  readonly menuOrder?: SiteSettings['menuOrder'];
  readonly folderLabels?: readonly FolderLabel[];
  readonly staticFolders?: readonly StaticFolder[];
  readonly title?: string | undefined;
  readonly repositoryUrl?: string | undefined;
  readonly nav?: NavSettings | undefined;
}

/** A folder with a generator's settings, in or near the wiki folder. All paths are absolute. */
export interface Project {
  readonly wiki: string;
  readonly folder: string;
  /** The sign of the generator that the folder has. */
  readonly file: string;
  /** Notes a file that is looked for, so that watch mode follows it, and returns its path. */
  consult(file: string): string;
  readonly report: Report;
}

export interface ProjectExclusion extends Omit<Exclusion, 'folder' | 'prefix'> {
  /** The folder that its patterns start from, if that is not `source`. */
  readonly folder?: string;
  /** The name of the setting, if it has further patterns that only running it would give. */
  readonly unreadableKey?: string | undefined;
}

/** What a project's own files say. */
export interface ProjectSettings extends Partial<GeneratorSettings> {
  /** The folder that the generator takes its pages from, if that is not the project's own. */
  readonly source?: string;
  /** The paths in it start from `source`. */
  readonly nav?: NavSettings | undefined;
  readonly site?: WrittenSite | undefined;
  readonly addresses?: ProjectAddresses | undefined;
  /** What the generator would not show. It is withheld whichever generator the wiki is read as. */
  readonly exclusions?: readonly ProjectExclusion[] | undefined;
  /** The sign is one that other programs use too, so the project counts only where no other takes the same pages. */
  readonly isGuess?: boolean;
}

/** A program that wikis are written for, such as JSPWiki or MkDocs. */
export interface Generator {
  readonly name: GeneratorName;
  readonly defaults: GeneratorSettings;
  /** The files or folders that mark a project's folder. */
  readonly signs: readonly string[];
  /** Undefined if the project turns out to have nothing to do with the wiki. */
  read(project: Project): ProjectSettings | undefined;
}

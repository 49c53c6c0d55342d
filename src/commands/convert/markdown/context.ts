import type { MarkupSettings } from '../../../config/markup-settings.ts';
import type { Node } from '../../../markup/tree.ts';

/** What the writers know besides the tree. */
export interface Context {
  readonly settings: MarkupSettings;
  /** Whether a link to this target shows as an image. */
  isImageName(target: string): boolean;
  /** Converts a plugin's body. */
  convert(markup: string, firstLine: number): string;
  /** Notes the line of a node that has one, for the reports about those that have none. */
  reach(node: Node): void;
  /** Reports what Markdown cannot express. */
  lose(message: string): void;
}

import type { Style } from '../../markup/tree.ts';
import { withClasses } from './parts.ts';
import type { StyleContext } from './style.ts';

/** What may follow `icon-`. They are the names in Haddock's icon font, and the theme's icons.css draws each. */
export const ICONS: ReadonlySet<string> = new Set(
  `acl align-center align-justify align-left align-right bolt bomb bookmark bullhorn columns dedent doc ellipsis
   ellipsis-v error euro expand external-link file-aif-o file-archive-o file-audio-o file-avi-o file-bmp-o
   file-csv-o file-doc-o file-docx-o file-excel-o file-gif-o file-htm-o file-html-o file-image-o file-jar-o
   file-jpeg-o file-jpg-o file-log-o file-mov-o file-movie-o file-mp3-o file-mp4-o file-mpg-o file-o file-pdf-o
   file-photo-o file-picture-o file-png-o file-powerpoint-o file-pps-o file-ppt-o file-pptx-o file-sound-o
   file-swf-o file-tar-o file-text-o file-tiff-o file-txt-o file-video-o file-wav-o file-wma-o file-wmv-o
   file-word-o file-xls-o file-xlsx-o file-xml-o file-zip-o filter flash frown frown-o group heart help-menu home
   indent info leanpub lightbulb-o link list-ol list-ul location map-marker meh meh-o paper-clip pdf pencil picture
   pie-chart plus ppt puzzle-piece refresh repeat rss search signin signout slimbox smile smile-o star star-o tag
   tint trash-o undo unlock-alt user users view-menu warning wrench xls`.split(/\s+/),
);

export function icon(style: Style, _name: string, context: StyleContext): Style {
  context.use('icons');
  return withClasses(style, 'wg-icon');
}

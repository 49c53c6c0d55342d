// JSPWiki's web pages, cut down to the markup that carries information. `classic` follows the default template of 2.8,
// which 3.0 still ships as `210`. `haddock` follows the default of 2.12 and 3.0. `own` is a template of an owner's making.

/** A version is `[text, author, date, note]`, or null once it is deleted. */
export type Version = [string, string | null, string, string?] | null;

export interface View {
  template: 'classic' | 'haddock' | 'own';
  context: 'view' | 'info' | 'upload' | 'login';
  name: string;
  charset: string;
  hasShortUrls: boolean;
  token: string | undefined;
  /** Undefined if there is no such page. */
  versions?: Version[];
  keepsHistory?: boolean;
  attachments?: [string, Version[]][];
  isAttachment?: boolean;
  /** The parameters `tab` and `start`. */
  tab?: string;
  start?: string;
}

const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
export const escaped = (text: string) => text.replace(/[&<>"]/g, (char) => ENTITIES[char]);

export function encoded(name: string, charset = 'UTF-8') {
  const bytes = [...Buffer.from(name, charset === 'UTF-8' ? 'utf8' : 'latin1')];
  const write = (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return bytes
    .map((byte) => (/[\w.*/-]/.test(String.fromCharCode(byte)) ? String.fromCharCode(byte) : write(byte)))
    .join('');
}

export function viewUrl({ hasShortUrls, charset }: Pick<View, 'hasShortUrls' | 'charset'>, name: string) {
  return `/wiki/${hasShortUrls ? 'wiki/' : 'Wiki.jsp?page='}${encoded(name, charset)}`;
}

export function webPage(view: View, content = '') {
  const token = view.token ? `<meta name="wikiCsrfProtection" content='${view.token}'/>` : '';
  if (view.template === 'own') return `<html><head>${token}</head><body>${content || 'Welcome'}</body></html>`;
  const metas = { wikiContext: view.context, wikiPageUrl: viewUrl(view, '#$%'), wikiPageName: escaped(view.name) };
  const head = Object.entries(metas).map(([name, value]) => `<meta name="${name}" content='${value}' />`);
  const body = content || (view.versions ? BODIES[view.template](view) : 'This page does not exist.');
  // The menu may call RecentChangesPlugin, whose rows look much like a history's.
  const menu = `<table class="recentchanges"><tr><td><a class="attachment" href="/wiki/attach/Else/x.png">x</a></td><td class="changenote">in the menu</td></tr></table>`;
  return `<!doctype html><html><head>${head.join('\n')}${token}</head><body>${body}${menu}</body></html>`;
}

const link = (href: string, text: unknown, className = '') => `<a class="${className}" href="${href}">${text}</a>`;
const jsp = (view: View, file: string, name = view.name) => `/wiki/${file}.jsp?page=${encoded(name, view.charset)}`;
const fileUrl = (view: View, name: string) => `/wiki/attach/${encoded(name, view.charset)}`;
const row = (...cells: string[]) =>
  `<tr>\n${cells.map((cell) => (cell.startsWith('<td') ? cell : `<td>${cell}</td>`)).join('\n')}</tr>`;
const table = (className: string, rows: string[]) =>
  `<div class="${className}"><table><tr><th>Größe</th><th>Notiz</th></tr>${rows.join('\n')}</table></div>`;

/** The rows of a history, newest first. A page shows twenty of them unless `start` is -1. */
function history(view: View) {
  const all = view.versions.flatMap((saved, at) => (saved ? [{ version: at + 1, saved }] : [])).reverse();
  if (view.keepsHistory === false && !view.isAttachment) return [{ ...all[0], version: -1 }];
  const first = Math.floor((view.versions.length - 1) / 20) * 20;
  return view.isAttachment || view.start === '-1' ? all : all.filter(({ version }) => version > first);
}

/** Forms store a note with entities. A rename writes its own note as it is. */
const stored = (note = '') => (note.includes(' ==> ') ? note : escaped(note));

function cellsOf(template: View['template'], [text, author, date, note]: Version) {
  const sortKey = template === 'haddock' ? 'data-sortvalue' : 'jspwiki:sortvalue';
  return {
    // Files have times finer than the API's seconds.
    date: `<td ${sortKey}="${Date.parse(date) + 250}">\n${new Date(date).toDateString()}</td>`,
    size: template === 'haddock' ? `<td data-sortvalue="${text.length}">${text.length} bytes</td>` : '0.0&nbsp;kB',
    author: link('/wiki/Wiki.jsp?page=Somebody', escaped(author ?? 'unknown'), 'wikipage'),
    note: `<td class='changenote'>\n  ${template === 'haddock' ? escaped(stored(note)) : stored(note)}\n</td>`,
  };
}

function pageHistory(view: View, className: string) {
  const rows = history(view).map(({ version, saved }) => {
    const { date, size, author, note } = cellsOf(view.template, saved);
    const address = `${viewUrl(view, view.name)}${view.hasShortUrls ? '?' : '&amp;'}version=${version}`;
    const diff = link(`${jsp(view, 'Diff')}&amp;r1=${version}&amp;r2=${version - 1}`, 'to previous');
    return row(link(address, version), date, size, author, diff, note);
  });
  return table(className, rows);
}

function classic(view: View) {
  const { name, context } = view;
  const infoTab = `<div class="tabmenu"><a id="menu-info" href='${jsp(view, 'PageInfo')}'>Info</a></div>`;
  if (view.isAttachment) {
    const rows = history(view).map(({ version, saved }) => {
      const { date, size, author, note } = cellsOf('classic', saved);
      return row(
        'txt',
        link(`${fileUrl(view, name)}?version=${version}`, version, 'attachment'),
        size,
        date,
        author,
        note,
      );
    });
    return table('slimbox-img sortable', rows);
  }
  const files = view.attachments.map(([file, versions]) => {
    const { date, size, author, note } = cellsOf('classic', versions.at(-1));
    const label = file.length > 30 ? `${file.slice(0, 30)}...` : file;
    const info = link(jsp(view, 'PageInfo', `${name}/${file}`), versions.length);
    return row('txt', link(fileUrl(view, `${name}/${file}`), label, 'attachment'), size, info, date, author, note);
  });
  const attachTab = `<div id="attach"><div id="addattachment"></div>${files.length > 0 ? table('slimbox-img sortable', files) : ''}</div>`;
  return infoTab + attachTab + (context === 'info' ? pageHistory(view, 'zebra-table sortable table-filter') : '');
}

function haddock(view: View) {
  const { name, context, attachments } = view;
  const badge = attachments.length > 0 ? `<span class="badge">${attachments.length}</span>` : '';
  const menu = `<ul><li id="info"><a href="#"><span>Info</span>${badge}</a><ul><li><span class="badge">${view.versions.length}</span></li><li>${link(jsp(view, 'PageInfo'), 'More')}</li></ul></li></ul>`;
  if (view.isAttachment) {
    const rows = history(view).map(({ version, saved }) => {
      const { date, size, author, note } = cellsOf('haddock', saved);
      const file = link(`${fileUrl(view, name)}?version=${version}`, 'file', 'attachment');
      return row(file, `${version}`, date, size, 'txt', author, note);
    });
    return menu + table('slimbox-attachments table-filter-sort-condensed-striped', rows);
  }
  if (context === 'info') return menu + pageHistory(view, 'table-filter-sort-condensed-striped');
  if (context === 'view' && view.tab !== 'attach') return `${menu}<p>${escaped(view.versions.at(-1)[0])}</p>`;
  const files = attachments.map(([file, versions]) => {
    const { date, size, author, note } = cellsOf('haddock', versions.at(-1));
    const info = link(jsp(view, 'PageInfo', `${name}/${file}`), 'Info');
    return row(
      link(fileUrl(view, `${name}/${file}`), escaped(file), 'attachment'),
      `${versions.length}`,
      date,
      size,
      'txt',
      author,
      info,
      note,
    );
  });
  return menu + (files.length > 0 ? table('slimbox-attachments table-filter-striped-sort-condensed', files) : '');
}

const BODIES = { classic, haddock };

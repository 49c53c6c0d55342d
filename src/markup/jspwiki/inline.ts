import { rawTag } from '../nodes.ts';
import { withUrls } from '../raw-html.ts';
import type { State, Toggle } from './state.ts';

const ESCAPABLE = "|~\\*#-!'_[]{}%";
const HTML_TAG = /<(?:!--[^<>]*--|\/?[a-zA-Z][\w:-]*(?:\s[^<>]*)?\/?)>/y;

export function toggle(state: State, type: Toggle): void {
  if (state.toggled[type]) state.close(type);
  else state.open({ type, children: [] });
  state.toggled[type] = !state.toggled[type];
}

export function bold(state: State): boolean {
  if (!state.take('__')) return false;
  toggle(state, 'bold');
  return true;
}

export function italic(state: State): boolean {
  if (!state.take("''")) return false;
  toggle(state, 'italic');
  return true;
}

export function lineBreak(state: State): boolean {
  if (!state.take('\\\\')) return false;
  state.add({ type: 'break', clearsFloats: state.take('\\') });
  return true;
}

export function tilde(state: State): boolean {
  if (state.take('~ ')) return true;
  const next = state.source[state.at + 1];
  if (next === undefined || !ESCAPABLE.includes(next)) return false;
  state.at++;
  state.write(state.takeRun(next));
  return true;
}

export function htmlTag(state: State): boolean {
  if (state.settings.html === 'escape') return false;
  HTML_TAG.lastIndex = state.at;
  const value = HTML_TAG.exec(state.source)?.[0];
  if (value === undefined) return false;
  const { line } = state;
  state.at += value.length;
  const html = rawTag(value + takeScriptText(state, value));
  state.add(state.settings.features.includes('htmlLinks') ? withUrls(html, line) : html);
  return true;
}

/** The text of a script or a style sheet is not wiki markup. */
function takeScriptText(state: State, tag: string): string {
  const name = /^<(script|style)[\s>]/i.exec(tag)?.[1];
  if (!name) return '';
  const end = new RegExp(`</${name}\\s*>|$`, 'gi');
  const start = state.at;
  end.lastIndex = start;
  end.test(state.source);
  state.at = end.lastIndex;
  return state.source.slice(start, state.at);
}

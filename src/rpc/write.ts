import { escapeHtml } from '../support/html.ts';
import { type Call, type Fault, struct, type Value } from './values.ts';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function writeCall({ method, parameters }: Call): string {
  return `${DECLARATION}<methodCall><methodName>${text(method)}</methodName>${params(parameters)}</methodCall>\n`;
}

export function writeResponse(result: Value): string {
  return `${DECLARATION}<methodResponse>${params([result])}</methodResponse>\n`;
}

export function writeFault({ code, message }: Fault): string {
  const fault = value(struct({ faultCode: code, faultString: message }));
  return `${DECLARATION}<methodResponse><fault>${fault}</fault></methodResponse>\n`;
}

function params(values: readonly Value[]): string {
  return `<params>${values.map((one) => `<param>${value(one)}</param>`).join('')}</params>`;
}

function value(content: Value): string {
  return `<value>${typed(content)}</value>`;
}

function typed(content: Value): string {
  if (content === null) return '<nil/>';
  if (typeof content === 'string') return `<string>${text(content)}</string>`;
  if (typeof content === 'boolean') return `<boolean>${Number(content)}</boolean>`;
  if (typeof content === 'number')
    return (content | 0) === content ? `<int>${content}</int>` : `<double>${content}</double>`;
  if (content instanceof Uint8Array) return `<base64>${Buffer.from(content).toString('base64')}</base64>`;
  if (content instanceof Date) {
    return `<dateTime.iso8601>${content.toISOString().slice(0, 19).replaceAll('-', '')}</dateTime.iso8601>`;
  }
  if (!('get' in content)) return `<array><data>${content.map(value).join('')}</data></array>`;
  const members = Array.from(
    content,
    ([name, member]) => `<member><name>${text(name)}</name>${value(member)}</member>`,
  );
  return `<struct>${members.join('')}</struct>`;
}

/** A parser would turn a bare carriage return into a line feed. */
function text(content: string): string {
  return escapeHtml(content.replace(NOT_XML, '\ufffd')).replaceAll('\r', '&#13;');
}

import { lazyPackage } from '../support/lazy.ts';
import { messageOf } from '../support/problems.ts';
import { type Call, Fault, Malformed, type Value } from './values.ts';

const saxes = lazyPackage<typeof import('saxes')>('saxes');

const DEEPEST_NESTING = 100;
const DATE = /^(\d{4})-?(\d\d)-?(\d\d)T(\d\d):?(\d\d):?(\d\d)(\.\d+)?(?:Z|([+-]\d\d):?(\d\d))?$/;
const REFERENCE_OR_CDATA = /&#(\d{1,5}|x[\da-fA-F]{1,4});|<!\[CDATA\[.*?(?:\]\]>|$)/gs;

interface Element {
  readonly name: string;
  readonly children: Element[];
  text: string;
}

export function readCall(bytes: Buffer): Call {
  const call = child(parse(bytes), 'methodCall');
  const parameters = call.children.find(({ name }) => name === 'params')?.children ?? [];
  return { method: child(call, 'methodName').text.trim(), parameters: parameters.map(valueIn) };
}

/** Throws the Fault, if that is the answer. */
export function readResponse(bytes: Buffer): Value {
  const response = child(parse(bytes), 'methodResponse');
  if (response.children[0]?.name !== 'fault') return valueIn(child(child(response, 'params'), 'param'));
  const fault = valueIn(child(response, 'fault'));
  if (!(fault instanceof Map)) throw new Malformed('the fault is not a struct');
  throw new Fault(Number(fault.get('faultCode')), String(fault.get('faultString') ?? ''));
}

function parse(bytes: Buffer): Element {
  const document: Element = { name: 'document', children: [], text: '' };
  const open = [document];
  const addText = (text: string): void => {
    (open.at(-1) ?? document).text += text;
  };
  const parser = new (saxes().SaxesParser)();
  parser.on('doctype', () => {
    throw new Error('it has a document type declaration');
  });
  parser.on('opentag', ({ name }) => {
    if (open.length > DEEPEST_NESTING) throw new Error('it is nested too deeply');
    const element: Element = { name, children: [], text: '' };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  try {
    parser.write(withNamedUnits(decode(bytes).trimStart(), parser.ENTITIES)).close();
  } catch (thrown) {
    throw new Malformed(messageOf(thrown).replace(/\.$/, ''));
  }
  return document;
}

/**
 * JSPWiki's library writes a reference for each UTF-16 unit, so an emoji is `&#55357;&#56832;`. XML forbids those, and
 * references to control characters, so each one becomes an entity of its own, which is added to `entities`.
 */
function withNamedUnits(xml: string, entities: Record<string, string>): string {
  return xml.replace(REFERENCE_OR_CDATA, (written, digits: string | undefined) => {
    const unit = Number(`0${digits}`);
    if (digits === undefined || unit > 0xffff) return written;
    entities[`u${unit}`] = String.fromCharCode(unit);
    return `&u${unit};`;
  });
}

/** Java's older XML-RPC libraries write ISO-8859-1, and say so. */
function decode(bytes: Buffer): string {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1] ?? 'UTF-8';
  if (/^iso-?8859[-_]1$/i.test(declared)) return bytes.toString('latin1');
  return new TextDecoder(declared, { fatal: true }).decode(bytes);
}

function child(parent: Element, name: string): Element {
  const found = parent.children.find((element) => element.name === name);
  if (!found) throw new Malformed(`<${name}> is missing`);
  return found;
}

function valueIn(parent: Element): Value {
  return readValue(child(parent, 'value'));
}

function readValue({ children: [typed], text: untyped }: Element): Value {
  if (!typed) return untyped.toWellFormed();
  switch (typed.name) {
    case 'string':
      return typed.text.toWellFormed();
    case 'int':
    case 'i4':
    case 'i8':
      return Number(matching(/^[+-]?\d{1,15}$/, typed)[0]);
    case 'double':
      return Number(matching(/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i, typed)[0]);
    case 'boolean':
      return matching(/^[01]$/, typed)[0] === '1';
    case 'base64':
      return Buffer.from(matching(/^[\w+/=\s]*$/, typed)[0], 'base64');
    case 'dateTime.iso8601':
      return readDate(typed);
    case 'nil':
      return null;
    case 'array':
      return child(typed, 'data').children.map(readValue);
    case 'struct':
      return new Map(typed.children.map((member) => [child(member, 'name').text, valueIn(member)]));
    default:
      throw new Malformed(`<${typed.name}> is no type`);
  }
}

function matching(pattern: RegExp, { name, text }: Element): RegExpExecArray {
  const match = pattern.exec(text.trim());
  if (!match) throw new Malformed(`<${name}> holds something else`);
  return match;
}

/** The protocol names no zone, and JSPWiki means UTC. */
function readDate(element: Element): Date {
  const [, year, month, day, hour, minute, second, fraction = '', hours, minutes] = matching(DATE, element);
  const zone = hours ? `${hours}:${minutes}` : 'Z';
  const date = new Date(`${year}-${month}-${day}T${hour}:${minute}:${second}${fraction}${zone}`);
  if (Number.isNaN(date.getTime())) throw new Malformed('a date is not in the calendar');
  return date;
}

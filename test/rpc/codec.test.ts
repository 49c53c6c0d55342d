import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { RPC2 } from '../../src/rpc/dialects.ts';
import { readCall, readResponse } from '../../src/rpc/read.ts';
import { Fault, Malformed } from '../../src/rpc/values.ts';
import { writeCall, writeFault, writeResponse } from '../../src/rpc/write.ts';

const response = (value) => `<methodResponse><params><param><value>${value}</value></param></params></methodResponse>`;
const read = (value) => readResponse(Buffer.from(response(value)));
const text = fc.string({ unit: fc.constantFrom(...'a <>&"]\r\n\t+%/ä日😀') });

test('every value survives the trip', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.integer(),
      fc.constantFrom(true, false, null, 1.5, 2 ** 40),
      fc.nat().map((seconds) => new Date(seconds * 1000)),
      fc.uint8Array().map((bytes) => Buffer.from(bytes)),
      fc.array(tie('value')),
      fc.array(fc.tuple(fc.oneof(text, fc.constant('__proto__')), tie('value'))).map((members) => new Map(members)),
    ),
  }));
  const trip = fc.property(value, (sent) => {
    const xml = writeCall({ method: 'a.b', parameters: [sent] });
    const call = readCall(Buffer.from(xml));
    assert.equal(call.parameters, [sent]);
    assert.is(writeCall(call), xml);
  });
  fc.assert(trip, { seed: 1 });
});

test("RPC2's names are URL-encoded, with the slash kept", () => {
  assert.is(RPC2.writeName('C++ Käse/a'), 'C%2B%2B+K%C3%A4se/a');
  assert.is(RPC2.readName('100% k%c3%a4se'), '100% käse');
  fc.assert(
    fc.property(text, (name) => RPC2.readName(RPC2.writeName(name)) === name),
    { seed: 1 },
  );
});

test('it reads what other libraries write', () => {
  assert.is(read(' bare &amp; <![CDATA[<b>]]>'), ' bare & <b>');
  assert.is(read('\n<i4> -1 </i4>\n'), -1);
  assert.is(read('<base64>SGVs\nbG8=\n</base64>').toString(), 'Hello');
  assert.equal(read('<dateTime.iso8601>2007-01-30T15:29:00+01:00</dateTime.iso8601>'), new Date('2007-01-30T14:29Z'));
  const latin = `<?xml version="1.0" encoding="ISO-8859-1"?>${response('Käse &#26085;')}`;
  assert.is(readResponse(Buffer.from(latin, 'latin1')), 'Käse 日');
});

test('a character that XML cannot hold is replaced', () => {
  assert.is(readResponse(Buffer.from(writeResponse('a\0\ud800'))), 'a\ufffd\ufffd');
});

test('a fault is thrown', () => {
  assert.throws(
    () => readResponse(Buffer.from(writeFault(new Fault(1, 'No <page>')))),
    (thrown) => thrown instanceof Fault && thrown.code === 1 && thrown.message === 'No <page>',
  );
});

test('anything else is malformed', () => {
  const messages = [
    '',
    '<html><body>Error</body></html>',
    response('a').slice(0, -5),
    `<!DOCTYPE a [<!ENTITY b "c">]>${response('&b;')}`,
    `<?xml version="1.0" encoding="klingon"?>${response('a')}`,
    response('<int>1.5</int>'),
    response('<thing/>'),
    response('<dateTime.iso8601>20071330T00:00:00</dateTime.iso8601>'),
    response(`${'<array><data><value>'.repeat(5000)}${'</value></data></array>'.repeat(5000)}`),
  ];
  for (const message of messages) {
    assert.throws(
      () => readResponse(Buffer.from(message)),
      (thrown) => thrown instanceof Malformed,
      message.slice(0, 80),
    );
  }
});

test.run();

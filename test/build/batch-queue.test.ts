import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BatchQueue, tryToClaim } from '../../src/build/workers/batch-queue.ts';

test('the heaviest items come first, each by itself', () => {
  const queue = new BatchQueue([1, 300, 1, 900, 1], (weight) => weight, 2);
  assert.equal(queue.offerToWorker().items, [900]);
  assert.equal(queue.takeForMainThread(), [300]);
  assert.equal(queue.takeForMainThread(), [1, 1, 1]);
});

test('each item is run once, whichever batches the workers have begun', () => {
  const turns = fc.array(fc.constantFrom('offer', 'begin', 'main'), { maxLength: 60 });
  const property = fc.property(fc.array(fc.integer({ min: 1, max: 80 })), turns, (weights, turns) => {
    const items = weights.map((_, at) => at);
    const queue = new BatchQueue(items, (at) => weights[at], 2);
    const [offers, done] = [[], []];
    for (const turn of turns) {
      if (turn === 'offer') offers.push(queue.offerToWorker());
      const offer = turn === 'begin' && offers.shift();
      if (offer && tryToClaim(offer.claim)) done.push(...offer.items);
      if (turn === 'main') done.push(...(queue.takeForMainThread() ?? []));
    }
    for (let batch = queue.takeForMainThread(); batch; batch = queue.takeForMainThread()) done.push(...batch);
    assert.equal(
      done.sort((a, b) => a - b),
      items,
    );
  });
  fc.assert(property, { seed: 1 });
});

test.run();

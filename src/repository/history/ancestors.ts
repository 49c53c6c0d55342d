/**
 * `tip` and all that it descends from, each after its parents. All that led to a first parent comes before anything
 * that a later parent brought, so the list of a tip begins with the list of its first parent.
 */
export function ancestorsInOrder<Node>(tip: Node, parentsOf: (node: Node) => readonly Node[]): Node[] {
  const ordered: Node[] = [];
  const seen = new Set([tip]);
  // A history can be deeper than the call stack.
  const path = [{ node: tip, parents: parentsOf(tip).values() }];
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const { done, value: parent } = step.parents.next();
    if (done) {
      ordered.push(step.node);
      path.pop();
    } else if (!seen.has(parent)) {
      seen.add(parent);
      path.push({ node: parent, parents: parentsOf(parent).values() });
    }
  }
  return ordered;
}

// The parts of a token that come after its rule has won: its groups, and its closing.

// The positions that a pass tracks over the match from `start` to `end`, with null for the unset.
function runPass(pass, bytes, start, end) {
  const registers = [];
  for (let [state, at] = [pass.states[pass.start], start]; ;) {
    let step = at === end && state.at_end || state.onward;
    while (step.yes) step = guardHolds(step, bytes, at) ? step.yes : step.no;
    const read = value => value === "here" ? at : registers[value] ?? null;
    if (step.results) return step.results.map(read);
    const [symbol, length] = symbolAt(bytes, at);
    const edge = step.edges.find(edge => edge.classes?.includes(classOf(symbol)) ?? true);
    const moved = edge.moves.map(([register, value]) => [register, read(value)]);
    for (const [register, position] of moved) registers[register] = position;
    [state, at] = [pass.states[edge.to], at + length];
  }
}

// The span of each group that `rule` uses, by name, or null for one that takes no part.
function findGroups(rule, bytes, start, end) {
  const spans = new Map();
  for (const { groups, pass } of rule.finders ?? []) {
    const tracked = pass && runPass(pass, bytes, start, end);
    const place = bound => "tracked" in bound ? tracked[bound.tracked]
      : "from_start" in bound ? start + bound.from_start : end - bound.from_end;
    for (const { name, open, close } of groups) {
      const span = [place(open), place(close)];
      spans.set(name, span.includes(null) ? null : span);
    }
  }
  return spans;
}

// The span of the text that closes the opening that ends at `at`, or null if there is none.
function findClosing(rule, groups, bytes, at) {
  const spelt = piece => Array.isArray(piece) ? piece : [...bytes.slice(...groups.get(piece) ?? [0, 0])];
  const [closing, nested] = [rule.until, rule.nested ?? []].map(pieces => pieces.flatMap(spelt));
  const folded = byte => rule.folds && byte >= 0x41 && byte <= 0x5A ? byte + 0x20 : byte;
  const comes = text => text.every((byte, index) => folded(bytes[at + index]) === byte);
  if (closing.length === 0) return [at, at];
  for (let depth = 0; at < bytes.length;) {
    if (comes(closing)) {
      if (depth-- === 0) return [at, at + closing.length];
      at += closing.length;
    } else if (nested.length > 0 && comes(nested)) {
      [depth, at] = [depth + 1, at + nested.length];
    } else {
      at++;
    }
  }
  return null;
}

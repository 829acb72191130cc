// The longest match at one place, over bytes, as the generated scanner finds it.

const automata = JSON.parse(document.getElementById("automata").textContent);
const wordRanges = JSON.parse(document.getElementById("word").textContent);
const DEAD = 0;
const stateOf = (stage, id) => automata[stage].states[id - 1];

const mergedInto = new Map(automata.minimal.states.flatMap(s => s.from.map(id => [id, s.id])));
const minimalOf = id => mergedInto.get(id) ?? DEAD;

// The last of `pairs` whose first member is at most `symbol`.
function floor(pairs, symbol) {
  let [low, high] = [0, pairs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (pairs[middle][0] <= symbol) low = middle + 1; else high = middle;
  }
  return pairs[low - 1];
}

// The code point at `at` and its length, or null if no UTF-8 starts there.
function characterAt(bytes, at) {
  const lead = bytes[at];
  if (lead < 0x80) return [lead, 1];
  if (!(lead >= 0xC2 && lead <= 0xF4)) return null;
  const length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  let code = lead & (0x7F >> length);
  for (let i = 1; i < length; i++) {
    if ((bytes[at + i] & 0xC0) !== 0x80) return null;
    code = code << 6 | bytes[at + i] & 0x3F;
  }
  const shortest = code >= [0x80, 0x800, 0x10000][length - 2];
  return shortest && code <= 0x10FFFF && code >> 11 !== 0x1B ? [code, length] : null;
}

// The same for the character that ends at `at`.
function characterBefore(bytes, at) {
  let start = at - 1;
  while (start > 0 && at - start < 4 && (bytes[start] & 0xC0) === 0x80) start--;
  const last = characterAt(bytes, start);
  return last?.[1] === at - start ? last : null;
}

const symbolAt = (bytes, at) => automata.unit === "byte" ? [bytes[at], 1] : characterAt(bytes, at);
const symbolBefore = (bytes, at) => automata.unit === "byte" ? [bytes[at - 1], 1] : characterBefore(bytes, at);
const classOf = symbol => floor(automata.alphabet, symbol)[1];

// The rows and columns of an anchor's truth table.
const [EDGE, LINE_FEED, RETURN, ASCII_WORD, UNICODE_WORD, OTHER, INVALID, NEIGHBORS] = Array(8).keys();

function neighbor(character) {
  if (!character) return INVALID;
  const [code] = character;
  if (code === 10 || code === 13) return code === 10 ? LINE_FEED : RETURN;
  if (!(floor(wordRanges, code)?.[1] >= code)) return OTHER;
  return code < 0x80 ? ASCII_WORD : UNICODE_WORD;
}

function anchorHolds(table, bytes, at) {
  const before = at === 0 ? EDGE : neighbor(characterBefore(bytes, at));
  const after = at === bytes.length ? EDGE : neighbor(characterAt(bytes, at));
  return table[before * NEIGHBORS + after] === "1";
}

function guardHolds(test, bytes, at) {
  if (test.anchor) return anchorHolds(test.anchor, bytes, at);
  let step = { id: automata.dfa.contexts[test.context ?? test.behind].state, at };
  while (step && step.id !== DEAD) {
    if (stateOf("dfa", step.id).accepts_context) return true;
    step = stepFrom(step, bytes, "behind" in test);
  }
  return false;
}

// One test or one symbol further in the DFA, or null where the text ends. A look-behind reads `backwards`.
function stepFrom({ id, at }, bytes, backwards = false) {
  const state = stateOf("dfa", id);
  const along = takes => state.edges.find(takes)?.to ?? DEAD;
  if ("test" in state) {
    const answer = guardHolds(state, bytes, at) ? "yes" : "no";
    return { id: along(edge => edge.label === answer), at, test: state.test, answer };
  }
  if (at === (backwards ? 0 : bytes.length)) return null;
  const [symbol, length] = (backwards ? symbolBefore : symbolAt)(bytes, at);
  const symbolClass = classOf(symbol);
  const to = along(edge => automata.sets[edge.set].includes(symbolClass));
  return { id: to, at: backwards ? at - length : at + length };
}

// Every step of the scan for one token, each with the last accept and the furthest live position.
// `condition` is a start state's index, and the `barred` rules may not take the empty text.
function scanSteps(bytes, start, condition, barred = []) {
  const steps = [];
  let [accepted, reach] = [null, start];
  let step = { id: automata.dfa.starts[condition].state, at: start };
  while (step) {
    const live = minimalOf(step.id) !== DEAD;
    const rule = automata.rules[stateOf("dfa", step.id)?.rule];
    const isBarred = step.at === start && barred.includes(rule);
    if (live) reach = step.at;
    if (rule && !isBarred) accepted = { rule, end: step.at };
    steps.push({ ...step, accepted, reach, isBarred });
    step = live && stepFrom(step, bytes);
  }
  return steps;
}

// The longest-match scan, over bytes, as the generated scanner does it.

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

const symbolAt = (bytes, at) => automata.unit === "byte" ? [bytes[at], 1] : characterAt(bytes, at);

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
  let start = at - 1;
  while (start > 0 && at - start < 4 && (bytes[start] & 0xC0) === 0x80) start--;
  const last = characterAt(bytes, start);
  const before = at === 0 ? EDGE : neighbor(last?.[1] === at - start ? last : null);
  const after = at === bytes.length ? EDGE : neighbor(characterAt(bytes, at));
  return table[before * NEIGHBORS + after] === "1";
}

function guardHolds(test, bytes, at) {
  if (test.anchor) return anchorHolds(test.anchor, bytes, at);
  let step = { id: automata.dfa.contexts[test.context].state, at };
  while (step && step.id !== DEAD) {
    if (stateOf("dfa", step.id).accepts_context) return true;
    step = stepFrom(step, bytes);
  }
  return false;
}

// One test or one symbol further in the DFA, or null at the end of the text.
function stepFrom({ id, at }, bytes) {
  const state = stateOf("dfa", id);
  const along = takes => state.edges.find(takes)?.to ?? DEAD;
  if ("test" in state) {
    const answer = guardHolds(state, bytes, at) ? "yes" : "no";
    return { id: along(edge => edge.label === answer), at, test: state.test, answer };
  }
  if (at === bytes.length) return null;
  const [symbol, length] = symbolAt(bytes, at);
  const symbolClass = floor(automata.alphabet, symbol)[1];
  return { id: along(edge => automata.sets[edge.set].includes(symbolClass)), at: at + length };
}

// Every step of the scan for one token, each with the last accept and the furthest live position.
function scanSteps(bytes, start, mode) {
  const steps = [];
  let [accepted, reach] = [null, start];
  let step = { id: automata.dfa.starts[mode].state, at: start };
  while (step) {
    const live = minimalOf(step.id) !== DEAD;
    const rule = stateOf("dfa", step.id)?.rule;
    if (live) reach = step.at;
    if (rule !== undefined) accepted = { rule: automata.rules[rule], end: step.at };
    steps.push({ ...step, accepted, reach });
    step = live && stepFrom(step, bytes);
  }
  return steps;
}

// What each scan of `bytes` finds, up to `most` of them. A scan begins at `start`, and its token
// at `from`, which is earlier if `more` kept some text.
function tokenize(bytes, mode, most) {
  const scans = [];
  let [stack, start, from] = [[mode], 0, 0];
  while (from < bytes.length && scans.length < most) {
    const { accepted, reach } = scanSteps(bytes, start, stack.at(-1)).at(-1);
    const rule = accepted?.rule;
    const scan = { start, from, stack, rule, end: accepted?.end, kind: "error" };
    if (start === bytes.length) {
      Object.assign(scan, { end: start, fault: "The text ends inside a token" });
    } else if (!rule || accepted.end === start) {
      const end = Math.max(reach, start + symbolAt(bytes, start)[1]);
      const fault = rule ? `${rule.name} matches only the empty text, which is no token` : "No rule matches";
      Object.assign(scan, { end, fault });
    } else if (rule.pop && stack.length === 1) {
      scan.fault = "There is no mode to pop";
    } else {
      scan.kind = rule.action;
      if (rule.pop || "switch" in rule) stack = stack.slice(0, -1);
      if ("push" in rule || "switch" in rule) stack = [...stack, rule.push ?? rule.switch];
    }
    scans.push(scan);
    start = scan.end;
    if (scan.kind !== "more") from = start;
  }
  return scans;
}

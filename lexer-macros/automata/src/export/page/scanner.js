// Turns matches into tokens, as the runtime does.

const options = JSON.parse(document.getElementById("options").textContent);
const [LASTS, MAX_MODE_DEPTH] = [automata.lasts ?? 1, options.maxModeDepth];

// Where a scanner is. A scan begins at `start`, and its token at `from`, which is earlier if `more`
// kept some text. `idle` has the rules that took no text at some byte, and the least depth there.
const firstPlace = mode => ({ start: 0, from: 0, stack: [mode], last: { kind: 0, name: "none" }, idle: null });

const conditionAt = ({ stack, last }) => stack.at(-1) * LASTS + last.kind;

// The rules that may not take the empty text again.
const barredAt = ({ start, stack, idle }) => idle?.at === start && stack.length >= idle.depth ? idle.rules : [];

// The last step of a scan, with `counts` if it has found a match that a scanner takes.
function longestMatch(bytes, start, condition, barred) {
  const { accepted, reach } = scanSteps(bytes, start, condition, barred).at(-1);
  return { accepted, reach, counts: accepted && (accepted.end > start || accepted.rule.may_be_empty) };
}

// The error where no match counts.
function unmatched(bytes, place, first) {
  let [end, scan] = [place.start, first];
  do {
    end = Math.max(scan.reach, end + symbolAt(bytes, end)[1]);
    scan = options.mergesErrors && end < bytes.length && longestMatch(bytes, end, conditionAt(place));
  } while (scan && !scan.counts);
  const empty = first.accepted?.rule;
  const fault = empty ? `${empty.name} matches only the empty text, which is no token` : "No rule matches";
  return { kind: "error", end, fault };
}

// The modes after `rule`, or why it cannot change them.
function changeMode(rule, stack) {
  if (rule.pop && stack.length > 1) return { changed: stack.slice(0, -1) };
  if (rule.pop) return rule.if_any ? { changed: stack } : { refusal: "There is no mode to pop" };
  if (!("push" in rule || "switch" in rule)) return {};
  const switched = [...stack.slice(0, -1), rule.switch ?? stack.at(-1)];
  if (!("push" in rule)) return { changed: switched };
  return stack.length > MAX_MODE_DEPTH ? { refusal: "Too many modes are saved" } : { changed: [...switched, rule.push] };
}

// What `rule` makes of its match, which ends at `matched`.
function act(bytes, { start, stack }, rule, matched) {
  const groups = findGroups(rule, bytes, start, matched);
  const closing = rule.until && findClosing(rule, groups, bytes, matched);
  const end = closing === null ? bytes.length : closing?.[1] ?? matched;
  const failure = closing === null ? "The text ends before the closing"
    : rule.action === "reject" ? `Rejected with “${rule.message}”` : null;
  const { changed, refusal } = !failure || rule.always ? changeMode(rule, stack) : {};
  const fault = failure ?? refusal;
  return { kind: fault ? "error" : rule.action, rule, groups, matched, closing, end, fault, changed };
}

// What comes next at `place`.
function outcomeAt(bytes, place) {
  const { start, from } = place;
  const scan = longestMatch(bytes, start, conditionAt(place), barredAt(place));
  if (scan.counts) return act(bytes, place, scan.accepted.rule, scan.accepted.end);
  if (start < bytes.length) return unmatched(bytes, place, scan);
  return from < start ? { kind: "error", end: start, fault: "The text ends inside a token" } : { kind: "end", end: start };
}

function placeAfter(place, { kind, rule, matched, end, changed }) {
  let { last, idle } = place;
  if (kind === "emit" && !rule.trivia) last = { kind: rule.last ?? 0, name: rule.name };
  if (kind === "error" && options.errorLast !== null) {
    last = { kind: options.errorLast, name: options.catchAll ?? "none" };
  }
  if (matched === place.start) {
    const barred = barredAt(place);
    idle = { at: matched, depth: barred.length > 0 ? idle.depth : place.stack.length, rules: [...barred, rule] };
  }
  return { start: end, from: kind === "more" ? place.from : end, stack: changed ?? place.stack, last, idle };
}

// The place and the outcome of each scan of `bytes`, up to `most` of them.
function tokenize(bytes, mode, most) {
  const scans = [];
  for (let place = firstPlace(mode); scans.length < most;) {
    const outcome = outcomeAt(bytes, place);
    if (outcome.kind !== "end" || options.end) scans.push({ ...place, ...outcome });
    if (outcome.kind === "end") break;
    place = placeAfter(place, outcome);
  }
  return scans;
}

// Connects the text, the tokens and the steps. Names and text go in as text nodes only.

const [MOST_SCANS, MOST_DRAWN, MOST_EDGES, TAPE_BYTES] = [2000, 30, 24, 120];
const byId = id => document.getElementById(id);
const modeNames = automata.dfa.starts.filter((_, index) => index % LASTS === 0).map(start => start.name);
const view = { bytes: [], scans: [], scan: 0, steps: [], step: 0 };

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function inputBytes() {
  const [encoder, text] = [new TextEncoder(), byId("text").value];
  if (!byId("escapes").checked) return encoder.encode(text);
  return text.split(/(\\[rnt\\]|\\x[0-9a-fA-F]{2})/).flatMap((part, index) => {
    if (index % 2 === 0) return [...encoder.encode(part)];
    const code = { r: 13, n: 10, t: 9, "\\": 92 }[part[1]] ?? parseInt(part.slice(2), 16);
    return automata.unit === "byte" ? [code] : [...encoder.encode(String.fromCharCode(code))];
  });
}

// The text from `start` to `end`, with what would not show escaped.
function shown(start, end) {
  let text = "";
  for (let at = start; at < end;) {
    const [code, length] = characterAt(view.bytes, at) ?? [0, 1];
    const visible = code >= 0x20 && code !== 0x7F && at + length <= end;
    const escape = { 9: "\\t", 10: "\\n", 13: "\\r" }[code];
    const hex = "\\x" + view.bytes[at].toString(16).toUpperCase().padStart(2, "0");
    text += visible ? String.fromCodePoint(code) : escape ?? hex;
    at += visible ? length : 1;
  }
  return text;
}

const quoted = (start, end) => `“${shown(start, end)}”`;
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function tokenName({ kind, rule }) {
  if (kind === "end") return options.end;
  if (kind === "error") return options.catchAll ? `${options.catchAll} (error)` : "error";
  const note = kind !== "emit" ? kind : rule.trivia ? "trivia" : "";
  return !note || kind !== "emit" && rule.name.startsWith(kind) ? rule.name : `${rule.name} (${note})`;
}

// What goes under a token's text: its groups, or why a rule made it an error.
function tokenNotes({ kind, rule, groups = new Map(), closing, fault }) {
  if (kind === "error") return rule?.action === "reject" || closing === null ? [fault] : [];
  return [...groups].map(([name, span]) =>
    span ? `${name} = ${quoted(...span)} at ${span.join("..")}` : `${name} takes no part`);
}

function rescan() {
  view.bytes = inputBytes();
  view.scans = tokenize(view.bytes, byId("mode").selectedIndex, MOST_SCANS);
  byId("tokens").replaceChildren(...view.scans.map((scan, index) => {
    const row = element("tr", "", scan.kind);
    const cells = [`${scan.from}..${scan.end}`, tokenName(scan), quoted(scan.from, scan.end)];
    row.append(...cells.map(text => element("td", text)));
    row.lastChild.append(...tokenNotes(scan).map(text => element("div", text, "note")));
    if (scan.fault) row.title = scan.fault;
    row.onclick = () => select(index, 0);
    return row;
  }));
  const count = kind => view.scans.filter(scan => scan.kind === kind).length;
  const end = view.scans.at(-1)?.end ?? 0;
  const extent = end < view.bytes.length ? ` in the first ${end} bytes; the rest is not shown` : "";
  byId("count").textContent =
    `${counted(count("emit") + count("end"), "token")} and ${counted(count("error"), "error")}${extent}.`;
  select(0, 0);
}

// Goes to a step of a scan; -1 is its last. After the automaton's own steps comes the outcome.
function select(scan, step) {
  const place = view.scans[scan] ?? firstPlace(byId("mode").selectedIndex);
  const steps = scanSteps(view.bytes, place.start, conditionAt(place), barredAt(place));
  if (view.scans[scan]) steps.push({ ...steps.at(-1), outcome: view.scans[scan] });
  Object.assign(view, { scan, steps, place, step: step < 0 ? steps.length - 1 : step });
  byId("tokens").querySelector(".current")?.classList.remove("current");
  byId("tokens").children[scan]?.classList.add("current");
  reveal(byId("tokens-box"), byId("tokens").children[scan], 0);
  show();
}

function move(distance) {
  const step = view.step + distance;
  if (step < 0) return select(view.scan - 1, -1);
  if (step === view.steps.length) return select(view.scan + 1, 0);
  view.step = step;
  show();
}

// What the change of mode that a scan made comes to.
function modeStory({ rule, stack, changed }) {
  if (!changed) return "";
  if (rule.pop) return stack.length > 1 ? " Pop the mode." : " There is no mode to pop, so it stays.";
  return ("switch" in rule ? ` Switch to mode ${modeNames[rule.switch]}.` : "") +
    ("push" in rule ? ` Push mode ${modeNames[rule.push]}.` : "");
}

function outcomeStory({ outcome, reach }) {
  const { kind, rule, from, start, matched, closing, end, fault } = outcome;
  if (kind === "end") return `The text ends, which gives ${options.end}.`;
  const fallBack = reach > matched ? `Fall back to byte ${matched}, giving up ${quoted(matched, reach)}. ` : "";
  const text = from === end ? "the empty text" : quoted(from, end);
  const opens = closing === undefined ? "" : `${rule.name} wins with the opening ${quoted(start, matched)}`;
  const goesOn = closing ? `${opens}, and goes on through ${quoted(...closing)}` : opens;
  if (kind === "error") {
    const caught = options.catchAll ? `, which gives ${options.catchAll}` : "";
    return `${fallBack}${goesOn && `${goesOn}. `}${fault}: ${text} is an error${caught}.${modeStory(outcome)}`;
  }
  const verb = { emit: "is a token", skip: "is skipped", more: "is kept for the next token" }[kind];
  const trivia = rule.trivia ? " It is trivia, so the last token stays." : "";
  return `${fallBack}${goesOn || `${rule.name} wins`}: ${text} ${verb}.${trivia}${modeStory(outcome)}`;
}

function story(step, previous) {
  if (step.outcome) return outcomeStory(step);
  if (view.scans.length === 0) return "Type some text, then step through it.";
  const condition = LASTS > 1 ? `, from “${automata.dfa.starts[conditionAt(view.place)].name}”` : "";
  const action = !previous ? `Start at byte ${step.at}${condition}.`
    : step.answer ? `Test ${step.test}: ${step.answer}.` : `Read ${quoted(previous.at, step.at)}.`;
  if (minimalOf(step.id) === DEAD) return `${action} No rule can go on.`;
  const { accepts } = stateOf("dfa", step.id);
  if (step.isBarred) return `${action} ${accepts} has already taken the empty text here, and may not again.`;
  return accepts === undefined ? action : `${action} This state accepts ${accepts}.`;
}

function showTape(step) {
  const boundary = at => {
    while (at > 0 && (view.bytes[at] & 0xC0) === 0x80) at--;
    return at;
  };
  const at = step.outcome?.end ?? step.at;
  const first = boundary(Math.max(0, at - TAPE_BYTES));
  const last = Math.max(at, boundary(Math.min(view.bytes.length, at + TAPE_BYTES)));
  const taken = step.outcome?.closing?.[1] ?? step.accepted?.end ?? view.place.start;
  const [start, accepted] = [view.place.start, taken].map(i => Math.max(i, first));
  byId("tape").replaceChildren(
    element("span", (first > 0 ? "…" : "") + shown(first, start), "quiet"),
    element("span", shown(start, accepted), "accepted"),
    element("span", shown(accepted, at), "read"),
    element("span", shown(at, last) + (last < view.bytes.length ? "…" : ""), "ahead"),
  );
}

// The states of `stage` that the DFA's state `id` stands for.
function statesAt(stage, id) {
  if (stage === "nfa") return stateOf("dfa", id)?.from ?? [];
  return [stage === "dfa" ? id : minimalOf(id)].filter(id => id !== DEAD);
}

// The first of the NFA states `current`, each with where it leads before it reads again.
function nfaStatesAhead(current) {
  const ids = new Set();
  const visit = (id, first) => {
    if (ids.size >= MOST_DRAWN || ids.has(id) && !first) return;
    ids.add(id);
    for (const edge of stateOf("nfa", id).edges) if (first || !("set" in edge)) visit(edge.to);
  };
  for (const id of current) visit(id, true);
  return ids;
}

// All states if they make a clear picture, or else those around this step.
function statesToDraw(stage) {
  const { states } = automata[stage];
  const small = states.length <= MOST_DRAWN && states.flatMap(state => state.edges).length <= MOST_EDGES;
  if (small) return new Set(states.map(state => state.id));
  if (stage === "nfa") return nfaStatesAhead(statesAt(stage, view.steps[view.step].id));
  const path = steps => new Set(steps.flatMap(step => statesAt(stage, step.id)));
  const [whole, first] = [path(view.steps), Math.max(0, view.step - MOST_DRAWN / 2)];
  return whole.size <= MOST_DRAWN ? whole : path(view.steps.slice(first, first + MOST_DRAWN));
}

function show() {
  const [step, previous] = [view.steps[view.step], view.steps[view.step - 1]];
  const { accepted } = step;
  const texts = {
    "story": story(step, previous),
    "stack": view.place.stack.map(mode => modeNames[mode]).join(" › "),
    "last-token": view.place.last.name,
    "nfa-states": `{${statesAt("nfa", step.id).join(", ")}}`,
    "dfa-state": step.id || "dead",
    "minimal-state": minimalOf(step.id) || "dead",
    "last-accept": accepted ? `${accepted.rule.name} to ${accepted.end}` : "none",
  };
  for (const [id, text] of Object.entries(texts)) byId(id).textContent = text;
  showTape(step);

  byId("previous-scan").disabled = view.scan === 0;
  byId("next-scan").disabled = view.scan >= view.scans.length - 1;
  byId("back").disabled = view.scan === 0 && view.step === 0;
  byId("forward").disabled = byId("next-scan").disabled && view.step === view.steps.length - 1;

  const stage = byId("stage").value;
  const [ids, total] = [statesToDraw(stage), automata[stage].states.length];
  byId("extent").textContent = ids.size < total ? `${ids.size} of ${total} states, around this step` : "";
  const moved = previous && !step.outcome && stage !== "nfa";
  const [from] = moved ? statesAt(stage, previous.id) : [];
  const current = statesAt(stage, step.id);
  // A test that minimisation dropped is no move in the minimal DFA.
  drawGraph(byId("graph"), stage, ids, current, step.answer && from === current[0] ? DEAD : from);
}

byId("summary").textContent = `${counted(automata.rules.length, "rule")} over ` +
  `${automata.unit === "byte" ? "bytes" : "characters"}. States: ${automata.nfa.states.length} in the NFA, ` +
  `${automata.dfa.states.length} in the DFA, ${automata.minimal.states.length} in the minimal DFA.`;
byId("mode").append(...modeNames.map(name => element("option", name)));
byId("modes").hidden = byId("stack-box").hidden = modeNames.length === 1;
byId("last-box").hidden = LASTS === 1;
byId("text").oninput = byId("escapes").onchange = byId("mode").onchange = rescan;
byId("stage").onchange = show;
byId("back").onclick = () => move(-1);
byId("forward").onclick = () => move(1);
byId("previous-scan").onclick = () => select(view.scan - 1, 0);
byId("next-scan").onclick = () => select(view.scan + 1, 0);
rescan();

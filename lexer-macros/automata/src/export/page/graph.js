// Draws states in columns by their distance from a start state.

const [RADIUS, ROW_HEIGHT, LETTER_WIDTH, LONGEST_LABEL] = [17, 104, 7.3, 34];

function svgElement(parent, tag, attributes, text) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text ?? "";
  return parent.appendChild(element);
}

function drawLabel(parent, [x, y], text, style = "") {
  const letters = [...text];
  const shown = letters.length > LONGEST_LABEL ? letters.slice(0, LONGEST_LABEL - 1).join("") + "…" : text;
  const label = svgElement(parent, "text", { x, y, class: `label ${style}` }, shown);
  if (shown !== text) svgElement(label, "title", {}, text);
  return label;
}

const labelWidth = text => Math.min([...text].length, LONGEST_LABEL) * LETTER_WIDTH;
const captionOf = state => state.accepts ?? state.test ?? (state.accepts_context ? "(context)" : "");

// The centre of each of the states `ids`.
function layOut(stage, ids, entries) {
  const [columns, placed] = [[], new Set()];
  for (const root of [...entries.map(entry => entry.state), ...ids]) {
    let layer = [root];
    // What a new start state leads to goes below all that came before.
    const top = Math.max(0, ...columns.map(column => column.length));
    for (let depth = 0; layer.length > 0; depth++) {
      layer = layer.filter(id => ids.has(id) && !placed.has(id) && placed.add(id));
      layer.forEach((id, row) => (columns[depth] ??= [])[top + row] = id);
      layer = layer.flatMap(id => stateOf(stage, id).edges.map(edge => edge.to));
    }
  }
  const centres = new Map();
  let x = 0;
  for (const column of columns) {
    const states = column.filter(Boolean).map(id => stateOf(stage, id));
    const onward = states.flatMap(state => state.edges).filter(edge => ids.has(edge.to));
    const texts = [...onward.map(edge => edge.label), ...states.map(captionOf)];
    column.forEach((id, row) => centres.set(id, [x, row * ROW_HEIGHT]));
    x += 2 * RADIUS + 45 + Math.max(10, ...texts.map(labelWidth));
  }
  return centres;
}

// The path of an edge and the places for its label, best first. It bends to miss the states in its way.
function route([x1, y1], [x2, y2], straight) {
  const length = Math.hypot(x2 - x1, y2 - y1);
  if (length === 0) {
    return [`M${x1 - 8},${y1 - RADIUS} c-16,-30 32,-30 16,0`, [[x1, y1 - RADIUS - 31]]];
  }
  const bend = straight ? 0 : Math.min(0.36, 150 / length);
  const control = [(x1 + x2) / 2 + (y2 - y1) * bend, (y1 + y2) / 2 - (x2 - x1) * bend];
  const rim = (x, y) => {
    const scale = (RADIUS + 2) / Math.hypot(control[0] - x, control[1] - y);
    return [x + (control[0] - x) * scale, y + (control[1] - y) * scale];
  };
  const [from, to] = [rim(x1, y1), rim(x2, y2)];
  const along = (t, i) => (1 - t) ** 2 * from[i] + 2 * t * (1 - t) * control[i] + t ** 2 * to[i];
  const places = [0.5, 0.7, 0.3, 0.6, 0.4, 0.8].map(t => [along(t, 0), along(t, 1) - (straight ? 8 : 0)]);
  return [`M${from} Q${control} ${to}`, places];
}

// The first of `places` where `text` covers no label in `taken`, to which it is added.
function claim(taken, places, text) {
  const width = labelWidth(text);
  const free = ([x, y]) =>
    taken.every(other => Math.abs(other.y - y) > 14 || Math.abs(other.x - x) > (other.width + width) / 2 + 4);
  const [x, y] = places.find(free) ?? places[0];
  taken.push({ x, y, width });
  return [x, y];
}

function drawState(parent, state, [x, y], current) {
  const accepting = "accepts" in state || state.accepts_context;
  const kind = "test" in state ? "test" : accepting ? "accepting" : "";
  const style = `state ${kind} ${current ? "current" : ""}`;
  if (kind === "test") {
    const r = RADIUS + 3;
    svgElement(parent, "path", { d: `M${x - r},${y} l${r},${-r} ${r},${r} ${-r},${r}z`, class: style });
  } else {
    svgElement(parent, "circle", { cx: x, cy: y, r: RADIUS, class: style });
  }
  if (accepting) svgElement(parent, "circle", { cx: x, cy: y, r: RADIUS - 4, class: `state ${kind}` });
  svgElement(parent, "text", { x, y }, state.id);
  if (kind) drawLabel(parent, [x, y + RADIUS + 11], captionOf(state));
}

// Draws the states `ids` into `box`, marking those in `current` and the edge into them from `previous`.
function drawGraph(box, stage, ids, current, previous) {
  const [left, top] = [box.scrollLeft, box.scrollTop];
  box.replaceChildren();
  const svg = svgElement(box, "svg", { role: "img", "aria-label": "The automaton" });
  const arrow = { id: "arrow", refX: 9, refY: 4, markerWidth: 9, markerHeight: 8, orient: "auto" };
  const marker = svgElement(svg, "marker", { ...arrow, markerUnits: "userSpaceOnUse" });
  svgElement(marker, "path", { d: "M0,0 9,4 0,8z" });
  const [edges, labels] = [svgElement(svg, "g", {}), svgElement(svg, "g", {})];

  const { starts, contexts } = automata[stage];
  const entries = [...starts, ...contexts].filter(entry => ids.has(entry.state));
  const centres = layOut(stage, ids, entries);
  const xs = [...new Set([...centres.values()].map(([x]) => x))].sort((a, b) => a - b);
  const claimed = [];
  for (const [id, [x, y]] of centres) claim(claimed, [[x, y + RADIUS + 11]], captionOf(stateOf(stage, id)));
  for (const [id, [x, y]] of centres) {
    const state = stateOf(stage, id);
    const names = entries.filter(entry => entry.state === id).map(entry => entry.name).join(", ");
    if (names) {
      svgElement(edges, "path", { d: `M${x - RADIUS - 24},${y} h22`, class: "edge" });
      drawLabel(labels, [x - RADIUS - 28 - labelWidth(names) / 2, y], names);
    }
    for (const edge of state.edges.filter(edge => ids.has(edge.to))) {
      const target = centres.get(edge.to);
      const [d, places] = route([x, y], target, xs.indexOf(target[0]) === xs.indexOf(x) + 1);
      const taken = id === previous && current.includes(edge.to) ? "current" : "";
      svgElement(edges, "path", { d, class: `edge ${"set" in edge ? "" : "free"} ${taken}` });
      drawLabel(labels, claim(claimed, places, edge.label), edge.label, taken);
    }
    drawState(labels, state, [x, y], current.includes(id));
  }

  const bounds = svg.getBBox();
  const [width, height] = [bounds.width + 32, bounds.height + 32];
  svg.setAttribute("viewBox", [bounds.x - 16, bounds.y - 16, width, height].join(" "));
  Object.assign(svg.style, { width: `${width}px`, height: `${height}px` });
  box.scrollTo(left, top);
  reveal(box, svg.querySelector(".state.current"), 60);
}

// Scrolls `box`, and not the page, to show `element`.
function reveal(box, element, margin) {
  if (!element) return;
  const [outer, inner] = [box.getBoundingClientRect(), element.getBoundingClientRect()];
  const excess = (low, high) =>
    Math.min(0, inner[low] - margin - outer[low]) + Math.max(0, inner[high] + margin - outer[high]);
  box.scrollBy(excess("left", "right"), excess("top", "bottom"));
}

/** @typedef {{x: number, y: number}} Point */
/**
 * @typedef {object} Vertex
 * @property {string} id
 * @property {string} label
 * @property {SVGGElement[]} groups One for each panel that shows it.
 * @property {Set<SVGGElement>} edges
 * @property {Set<Vertex>} neighbours
 */

/** In pixels: how near a small dot counts as pointed at, a key's step, and the least drag. */
const REACH = 12;
const STEP = 60;
const LEAST_DRAG = 4;
const ZOOM = 1.3;
/** More matches than this are counted but not lit. */
const MOST_LIT = 500;
const REST_MILLISECONDS = 150;

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
function part(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page has no ${selector}`);
  return element;
}

const frame = part("main", HTMLElement);
const sheet = part("main > div", HTMLElement);
const figure = part("main svg", SVGSVGElement);
const box = part("header input", HTMLInputElement);
const report = part("header output", HTMLOutputElement);
// Lit things are copied to a layer above, so that the figure itself is never drawn again.
const overlay = /** @type {SVGSVGElement} */ (figure.cloneNode(false));
overlay.setAttribute("aria-hidden", "true");
// Marks inherit their fill, joins and font from the graph's group.
const litLayer = /** @type {SVGGElement} */ (part("main g.graph", SVGGElement).cloneNode(false));
litLayer.removeAttribute("transform");
overlay.append(litLayer);
sheet.append(overlay);

/** @returns {Map<string, Vertex>} */
function readGraph() {
  /** @type {Map<string, Vertex>} */
  const found = new Map();
  /** @type {(selector: string) => NodeListOf<SVGGElement>} */
  const groups = (selector) => figure.querySelectorAll(selector);
  for (const group of groups("g[data-id]")) {
    const id = group.dataset.id ?? "";
    const label = [...group.querySelectorAll("text")].map((text) => text.textContent).join(" ") || id;
    const vertex = found.get(id) ?? { id, label, groups: [], edges: new Set(), neighbours: new Set() };
    vertex.groups.push(group);
    found.set(id, vertex);
  }
  for (const edge of groups("g[data-source]")) {
    const [source, target] = [edge.dataset.source, edge.dataset.target].map((id) => found.get(id ?? ""));
    if (!source || !target || !edge.querySelector("path")) continue;
    source.edges.add(edge);
    target.edges.add(edge);
    source.neighbours.add(target);
    target.neighbours.add(source);
  }
  return found;
}

const vertices = readGraph();

/** The centre of each vertex's outline, in the sheet's own pixels. */
const centres = [...vertices.values()].flatMap((vertex) =>
  vertex.groups.flatMap((group) => {
    const outline = group.querySelector("ellipse, path, text");
    if (!(outline instanceof SVGGraphicsElement)) return [];
    const { x, y, width, height } = outline.getBBox();
    const pixels = figure.width.baseVal.value / figure.viewBox.baseVal.width;
    return [{ vertex, x: (x + width / 2) * pixels, y: (y + height / 2) * pixels }];
  }),
);

const view = { x: 0, y: 0, scale: 1, fitted: 1, resting: 0 };

/** @returns {void} */
function show() {
  sheet.style.transform = `translate(${view.x}px, ${view.y}px) scale(${view.scale})`;
  frame.classList.add("moving");
  clearTimeout(view.resting);
  view.resting = setTimeout(() => frame.classList.remove("moving"), REST_MILLISECONDS);
}

/** @type {() => Point} */
const middle = () => ({ x: frame.clientWidth / 2, y: frame.clientHeight / 2 });

/** @type {(x: number, y: number) => void} */
function pan(x, y) {
  view.x += x;
  view.y += y;
  show();
}

/** @type {(factor: number, about?: Point) => void} */
function zoom(factor, about = middle()) {
  const scale = Math.min(Math.max(view.scale * factor, view.fitted / 4), Math.max(40, view.fitted));
  const growth = scale / view.scale - 1;
  view.scale = scale;
  pan((view.x - about.x) * growth, (view.y - about.y) * growth);
}

/** @type {(point: Point) => void} */
function centreOn(point) {
  pan(middle().x - point.x * view.scale - view.x, middle().y - point.y * view.scale - view.y);
}

/** @returns {void} */
function fit() {
  const [width, height] = [sheet.offsetWidth, sheet.offsetHeight];
  view.scale = view.fitted = Math.min(frame.clientWidth / width, frame.clientHeight / height, 1.5);
  centreOn({ x: width / 2, y: height / 2 });
}

/** What is lit: the vertex under the pointer, or else the one that was picked, or else the matches. */
const state = {
  /** @type {Vertex | undefined} */ pointed: undefined,
  /** @type {Vertex | undefined} */ picked: undefined,
  /** @type {Vertex[]} */ matches: [],
};

/** @type {(count: number, one: string, many: string) => string} */
const counted = (count, one, many) => `${count} ${count === 1 ? one : many}`;

/** @returns {void} */
function light() {
  const vertex = state.pointed ?? state.picked;
  const lit = vertex ? new Set([...vertex.neighbours, vertex]) : state.matches.slice(0, MOST_LIT);
  const groups = [...(vertex?.edges ?? []), ...[...lit].flatMap((own) => own.groups)];
  const copies = groups.map((group) => /** @type {SVGGElement} */ (group.cloneNode(true)));
  copies.forEach((copy) => copy.removeAttribute("id"));
  litLayer.replaceChildren(...copies);
  frame.classList.toggle("lit", copies.length > 0);
  if (vertex) {
    const others = vertex.neighbours.size - Number(vertex.neighbours.has(vertex));
    report.textContent = `${vertex.label}: ${counted(others, "neighbour", "neighbours")}`;
  } else {
    report.textContent = box.value.trim() ? counted(state.matches.length, "match", "matches") : "";
  }
}

/** Text without case or accents. @type {(text: string) => string} */
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

/** @returns {void} */
function find() {
  const wanted = folded(box.value);
  /** @type {(vertex: Vertex) => string[]} */
  const names = (vertex) => [vertex.id, vertex.label].map(folded);
  const all = wanted ? [...vertices.values()] : [];
  const matches = all.filter((vertex) => names(vertex).some((name) => name.includes(wanted)));
  /** @type {(vertex: Vertex) => number} */
  const isExact = (vertex) => Number(names(vertex).includes(wanted));
  state.matches = matches.sort((a, b) => isExact(b) - isExact(a));
  state.pointed = state.picked = undefined;
  light();
}

/** Picks the next match and brings it to the middle. @returns {void} */
function pickNext() {
  const index = state.picked ? state.matches.indexOf(state.picked) : -1;
  state.picked = state.matches[(index + 1) % state.matches.length];
  const centre = centres.find((own) => own.vertex === state.picked);
  if (centre && view.scale > view.fitted) centreOn(centre);
  light();
}

/** @type {(event: MouseEvent) => Point} */
function inFrame(event) {
  const { left, top } = frame.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** @type {(a: Point, b: Point) => number} */
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @type {(event: MouseEvent) => Vertex | undefined} */
function vertexAt(event) {
  const group = event.target instanceof Element ? event.target.closest("g[data-id]") : null;
  if (group) return vertices.get(group.getAttribute("data-id") ?? "");
  const at = inFrame(event);
  const point = { x: (at.x - view.x) / view.scale, y: (at.y - view.y) / view.scale };
  const near = centres.filter((centre) => distance(centre, point) * view.scale < REACH);
  return near.sort((a, b) => distance(a, point) - distance(b, point))[0]?.vertex;
}

/** The pointers that are down. @type {Map<number, Point>} */
const pointers = new Map();
let dragged = 0;

frame.addEventListener("pointerdown", (event) => {
  if (event.button !== 0) return;
  if (pointers.size === 0) dragged = 0;
  pointers.set(event.pointerId, inFrame(event));
});
frame.addEventListener("pointermove", (event) => {
  const [before, at] = [pointers.get(event.pointerId), inFrame(event)];
  if (!before) {
    const pointed = vertexAt(event);
    if (pointed !== state.pointed) {
      state.pointed = pointed;
      light();
    }
    return;
  }
  pointers.set(event.pointerId, at);
  dragged += distance(before, at);
  if (dragged > LEAST_DRAG) frame.setPointerCapture(event.pointerId);
  const other = [...pointers.values()].find((point) => point !== at);
  if (other) zoom(distance(at, other) / Math.max(distance(before, other), 1), other);
  else pan(at.x - before.x, at.y - before.y);
});
for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
  addEventListener(type, (event) => pointers.delete(event.pointerId));
}
frame.addEventListener("pointerleave", () => {
  state.pointed = undefined;
  light();
});
frame.addEventListener("click", (event) => {
  if (dragged > LEAST_DRAG) return event.preventDefault();
  const vertex = vertexAt(event);
  state.picked = vertex === state.picked ? undefined : vertex;
  light();
});
frame.addEventListener("dragstart", (event) => event.preventDefault());
frame.addEventListener(
  "wheel",
  (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad comes as small steps of the wheel with the control key.
    zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), inFrame(event));
  },
  { passive: false },
);

/** @type {Record<string, () => void>} */
const actions = { in: () => zoom(ZOOM), out: () => zoom(1 / ZOOM), fit };
/** @type {Record<string, (() => void) | undefined>} */
const keys = {
  ArrowLeft: () => pan(STEP, 0),
  ArrowRight: () => pan(-STEP, 0),
  ArrowUp: () => pan(0, STEP),
  ArrowDown: () => pan(0, -STEP),
  "+": actions.in,
  "=": actions.in,
  "-": actions.out,
  0: fit,
  "/": () => box.focus(),
};
for (const button of document.querySelectorAll("button")) {
  button.addEventListener("click", actions[button.name]);
}
box.addEventListener("input", find);
addEventListener("keydown", (event) => {
  if (event.key === "Escape") {
    box.value = "";
    find();
    frame.focus();
  } else if (event.target === box) {
    if (event.key === "Enter") pickNext();
  } else if (keys[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    keys[event.key]?.();
  }
});
addEventListener("resize", () => view.scale === view.fitted && fit());
fit();

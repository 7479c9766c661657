
// The page's controls. Each changes state and calls render, which rebuilds all
// that depends on it. The types of the data are in page.go, place.go and scene.go.

const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

// mode is "loss", "trees", "routes" or "repair", and trees lists those that "trees" shows.
// picked is the node that the reader clicked, while the query is its name.
const state = {question: data.opening, place: 0, mode: data.opensOnRepair ? "repair" : "loss", trees: [], query: "", picked: null};
const picture = new Picture(byId("picture"), pickNode);

const question = () => data.questions[state.question];
const place = () => state.mode === "repair" ? question().repair : question().places[state.place];
const scene = () => data.scenes[place().scene];
const showsTrees = () => state.mode === "trees" || state.mode === "routes";
const shownTrees = () => state.mode === "trees" ? state.trees : [];
const enter = data.reverse ? "leave" : "enter";

const letter = member => member <= 26 ? String.fromCharCode(64 + member) : "";
const colour = member => member === place().bulk ? "bulk" : String((member - 1) % 4);
const nodeName = node => node.folded ? `(${counted(node.folded, "folded node")})` : node.name;
const rowEnds = row => row.ends ?? [nodeName(scene().nodes[row.a]), nodeName(scene().nodes[row.b])];
const rowName = row => rowEnds(row).join(row.link ? " — " : " → ");

function update(changes) {
  const before = scene();
  Object.assign(state, changes);
  if (scene() !== before) state.picked = null;
  if ("place" in changes || scene() !== before) picture.frame();
  render();
}

function chooseQuestion(index) {
  const {roots, routesKey} = data.questions[index];
  const lasts = state.mode === "routes" ? routesKey in data.parents : shownTrees().length === 1 && state.trees[0] < roots?.length;
  update({question: index, place: 0, mode: lasts ? state.mode : "loss"});
}

const choosePlace = index => update({place: index, mode: "loss"});

function pickNode(index) {
  const again = state.picked === index;
  byId("find").value = again ? "" : scene().nodes[index].name;
  update({query: byId("find").value, picked: again ? null : index});
}

// replace swaps the children of an element, and keeps the keyboard's focus in place.
function replace(element, children) {
  const buttons = () => [...element.querySelectorAll("button")];
  const focused = buttons().indexOf(document.activeElement);
  element.replaceChildren(...children);
  buttons()[focused]?.focus();
}

function toggle(pressed, action, ...children) {
  const button = html("button", {"aria-pressed": pressed}, ...children);
  button.addEventListener("click", action);
  return button;
}

function renderControls() {
  byId("k").textContent = `k = ${digits(question().k)}`;
  byId("place").textContent = `${state.place + 1} of ${question().places.length}`;
  byId("k-down").disabled = state.question === 0;
  byId("k-up").disabled = state.question === data.questions.length - 1;
  byId("place-down").disabled = state.place === 0;
  byId("place-up").disabled = state.place === question().places.length - 1;

  const trees = [...(question().roots ?? []).keys()];
  const some = (name, shown) => toggle(shown.join() === shownTrees().join(), () => update({mode: "trees", trees: shown}), name);
  replace(byId("modes"), [
    toggle(state.mode === "loss", () => update({mode: "loss"}), "Loss"),
    ...trees.map(i => some(i > 0 ? `${i + 1}` : "Tree 1", [i])),
    trees.length > 1 && trees.length <= 6 && some("All", trees),
    parents().length > 0 && toggle(state.mode === "routes", showRoutes, "Routes"),
    question().repair && toggle(state.mode === "repair", () => update({mode: "repair"}), "Repair"),
  ].filter(Boolean));
}

const strandSample = style => svg("svg", {width: 44, height: 22}, drawStrand(style, {x: 0, y: 11, r: 0}, {x: 44, y: 11, r: 0}, 0).element);

function renderLegend(figure) {
  const item = (sample, text) => html("li", {}, sample, text), strand = strandSample;
  const node = style => svg("svg", {width: 24, height: 22}, drawNode({x: 12, y: 11, r: 6, ...style}));
  const has = kind => figure.strands.some(strand => strand.kind === kind);
  const items = [
    has("lost") && item(strand({kind: "lost"}), "to remove"),
    figure.nodes.some(node => node.failed) && item(node({failed: true}), "to remove"),
    has("added") && item(strand({kind: "added"}), "to add"),
    has("down") && item(strand({kind: "down"}), "goes with its node"),
    has("entering") && item(strand({kind: "entering"}), `still ${enter}s a starved set`),
    ...shownTrees().map(tree => item(strand({kind: "tree", tree, forward: true}), `tree ${tree + 1}, ${question().roots[tree]}`)),
    ...(showsTrees() ? [] : place().sets).map((set, i) => item(node({set: colour(i + 1), letter: letter(i + 1), r: 9}), `starved: ${set}`)),
    figure.nodes.some(node => node.root) && item(node({root: true}), "root"),
    figure.nodes.some(node => node.terminal) && item(node({terminal: true}), "terminal"),
    figure.nodes.some(node => node.guessed) && item(node({guessed: true}), "no coordinates in the file"),
  ];
  byId("legend").replaceChildren(...items.filter(Boolean));
}

function renderCaption() {
  const nodes = scene().nodes, folds = nodes.filter(node => node.folded), drawn = nodes.length - folds.length;
  const folded = folds.reduce((sum, node) => sum + node.folded, 0);
  const unseen = place().unseen;
  byId("caption").textContent = [
    state.mode === "loss" && question().repair?.added && "Press Repair to see what to add.",
    folded > 0 && `Only the neighbourhood of the ${state.mode === "repair" ? "repair" : "weak place"} is drawn: ${grouped(drawn)} of ${grouped(drawn + folded)} nodes. ` +
      `The rest is folded into ${folds.length === 1 ? "one large node" : `${folds.length} large nodes, by set`}.`,
    state.mode === "repair" && unseen > 0 && `The picture leaves out ${counted(unseen, `new ${data.unit}`)}; arbcut harden lists every one.`,
    state.mode === "loss" && unseen > 0 && `The table names all but ${counted(unseen, data.unit)} of the loss; arbcut block lists every one.`,
    state.mode === "trees" && question().packing,
  ].filter(Boolean).join(" ");
}

function renderPlaces() {
  const {places, status, moreTies, cutShort, k} = question();
  byId("places-heading").textContent = `Weak places for k = ${digits(k)}`;
  replace(byId("places"), places.filter(other => other.summary.length > 0).map((other, i) => {
    return html("li", {}, toggle(i === state.place && state.mode !== "repair", () => choosePlace(i), html("span", {class: "rank"}, `${i + 1}`),
      html("span", {class: "arcs"}, ...other.summary.map(phrase => html("span", {}, phrase))),
      html("span", {class: "value", title: digits(other.value)}, other.value.length > 10 ? brief(other.value) : digits(other.value))));
  }));
  byId("places-note").textContent = [
    status === "already_blocked" && "Nothing has to be removed: the network cannot carry this many trees.",
    status === "unblockable" && "There is none: no loss blocks these trees.",
    status === "time_limit" && "The search was stopped, so a weaker place may exist.",
    cutShort && "The search for the next ones was stopped.",
    moreTies && "More places are as weak as the last.",
    places.length > 1 && "No two places remove the same thing.",
  ].filter(Boolean).join(" ");
}

const renderChart = () => drawChart(byId("chart"), data.questions, state.question, chooseQuestion);

function render() {
  byId("answer").textContent = place().answer;
  byId("reason").textContent = place().reason;
  const {found, message} = find(scene().rows);
  const start = state.mode === "routes" ? chosenPlace(found) : null, routes = start === null ? [] : routesOf(start);
  const rows = markedRows(routes), figure = figureOf(rows, found, routes);
  byId("found").replaceChildren(...message);
  renderControls();
  renderLegend(figure);
  renderCaption();
  renderRoutes(start, routes);
  renderPlaces();
  if (state.mode === "repair" && place().added) renderAdditions();
  else renderTable(rows, found, routes);
  renderChart();
  if (picture.camera && found.length === 1 && state.picked === null) Object.assign(picture.camera, {x: figure.nodes[found[0]].x, y: figure.nodes[found[0]].y});
  picture.show(figure);
}

// reserveHeader makes room for the longest sentences, so that the controls stay
// under the pointer while the reader steps through the weak places.
function reserveHeader() {
  const header = document.querySelector("header");
  const places = data.questions.filter(other => other === question() || other.status !== "already_blocked").flatMap(other => [...other.places, other.repair ?? []].flat());
  for (const part of ["answer", "reason"]) {
    byId(part).textContent = places.map(other => other[part]).reduce((a, b) => b.length > a.length ? b : a);
  }
  header.style.minHeight = "";
  header.style.minHeight = `${header.offsetHeight}px`;
  document.body.style.setProperty("--header", header.style.minHeight);
}

function frame(nodes) {
  picture.frame(nodes);
  picture.draw();
}

for (const [id, action] of Object.entries({
  "k-down": () => chooseQuestion(state.question - 1),
  "k-up": () => chooseQuestion(state.question + 1),
  "place-down": () => choosePlace(state.place - 1),
  "place-up": () => choosePlace(state.place + 1),
  "zoom-in": () => picture.zoom(1.6),
  "zoom-out": () => picture.zoom(1 / 1.6),
  "zoom-place": () => {
    const rows = scene().rows, ends = Object.keys(place().removed).flatMap(i => [rows[i].a, rows[i].b]);
    frame(picture.figure.nodes.filter((node, i) => ends.includes(i) || node.strong || node.starved));
  },
  "zoom-all": () => frame([]),
  "all-rows": render,
})) byId(id).addEventListener("click", action);
byId("find").addEventListener("input", event => update({query: event.target.value, picked: null}));
addEventListener("resize", () => {
  reserveHeader();
  render();
});

byId("chart-caption").textContent = `The ${data.measure} to lose before ` +
  (data.costs ? "k trees cost more." : "k trees no longer fit.");
reserveHeader();
render();

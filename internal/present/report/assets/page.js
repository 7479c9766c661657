
// The page's controls. Each changes state and calls render, which rebuilds all
// that depends on it. The types of the data are in page.go, place.go and scene.go.

const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

// trees lists the trees to show; if it is empty, the weak place is shown.
// picked is the node that the reader clicked, while the query is its name.
const state = {question: data.opening, place: 0, trees: [], query: "", picked: null};
const picture = new Picture(byId("picture"), pickNode);

const question = () => data.questions[state.question];
const place = () => question().places[state.place];
const scene = () => data.scenes[place().scene];
const showsTrees = () => state.trees.length > 0;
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
  if ("place" in changes) picture.frame();
  render();
}

function chooseQuestion(index) {
  const available = data.questions[index].roots?.length ?? 0;
  update({question: index, place: 0, trees: state.trees.length === 1 && state.trees[0] < available ? state.trees : []});
}

const choosePlace = index => update({place: index, trees: []});

function pickNode(index) {
  const again = state.picked === index;
  byId("find").value = again ? "" : scene().nodes[index].name;
  update({query: byId("find").value, picked: again ? null : index});
}

// markedRows returns the rows of the scene, each with the copies that are lost,
// those that still enter a starved set, and the trees that use it.
function markedRows() {
  const {member, removed} = place();
  const rows = scene().rows.map((row, i) => {
    const [tail, head] = data.reverse ? [member[row.b], member[row.a]] : [member[row.a], member[row.b]];
    const lost = showsTrees() ? 0 : removed[i] ?? 0;
    const enters = !showsTrees() && tail !== head && (head !== 0 || row.link);
    return {...row, index: i, lost, entering: enters ? row.n - lost : 0, trees: []};
  });
  for (const tree of state.trees) {
    for (const arc of scene().trees[question().packingKey][tree].arcs) rows[arc >> 1].trees.push({tree, backward: arc % 2 === 1});
  }
  return rows;
}

// strandsOf merges the rows that would look the same between two nodes.
function strandsOf(rows, found) {
  const nodes = scene().nodes, strands = new Map();
  const add = (row, kind, copies, tree, against = false) => {
    const [a, b] = [Math.min(row.a, row.b), Math.max(row.a, row.b)], forward = (row.a === a) !== against;
    const marked = kind === "lost" || kind === "entering" || kind === "tree", arrow = !row.link || kind === "tree";
    const key = [a, b, kind, tree, arrow, marked && arrow && forward].join();
    if (!strands.has(key)) strands.set(key, {a, b, kind, tree, copies: 0, weights: new Set(), names: []});
    const strand = strands.get(key);
    strand[forward ? "forward" : "backward"] ||= arrow && kind !== "faint";
    strand.copies += copies;
    strand.weights.add(row.w);
    strand.names.push(rowName(row) + (row.w ? `, weight ${row.w}` : "") + (row.c ? `, cost ${row.c}` : "") + (copies > 1 ? `, ×${copies}` : ""));
  };
  for (const row of rows.filter(row => row.a !== row.b)) {
    for (const use of row.trees) add(row, "tree", 1, use.tree, use.backward);
    if (row.lost) add(row, "lost", row.lost);
    if (row.entering) add(row, "entering", row.entering);
    const others = row.n - row.lost - row.entering;
    if (others === 0 || row.trees.length > 0) continue;
    const faint = showsTrees() || nodes[row.a].folded || nodes[row.b].folded;
    add(row, found.length === 1 && !showsTrees() && (row.a === found[0] || row.b === found[0]) ? "near" : faint ? "faint" : "plain", others);
  }
  return [...strands.values()].map(strand => {
    const weight = strand.weights.size === 1 && [...strand.weights][0];
    const label = [weight && brief(weight), strand.copies > 1 && `×${grouped(strand.copies)}`].filter(Boolean).join(" ");
    return {...strand, title: strand.names.slice(0, 8).join("\n"), label: strand.kind === "lost" || strand.kind === "entering" ? label : ""};
  });
}

function sceneOf(rows, found) {
  const roots = state.trees.map(tree => scene().trees[question().packingKey][tree].root);
  const ends = new Set(rows.filter(row => row.lost || row.entering).flatMap(row => [row.a, row.b]));
  const nodes = scene().nodes.map((node, i) => {
    const member = showsTrees() ? 0 : place().member[i];
    return {
      ...node, member, name: nodeName(node), root: node.root || roots.includes(i), found: found.includes(i),
      set: member ? colour(member) : "", letter: member && (member !== place().bulk || node.folded) ? letter(member) : "",
      strong: ends.has(i), starved: member !== 0 && member !== place().bulk,
    };
  });
  return {nodes, strands: strandsOf(rows, found)};
}

// matches returns the indices of the items with a name that is the query or,
// if there are none, that holds it.
function matches(items, namesOf) {
  const query = state.query.trim().toLowerCase();
  const passing = test => items.flatMap((item, i) => namesOf(item).some(name => name && test(name.toLowerCase())) ? [i] : []);
  const exact = passing(name => name === query);
  return {exact: exact.length > 0, indices: exact.length > 0 ? exact : passing(name => name.includes(query))};
}

// find returns the drawn nodes that the query picks, and what to say of them.
function find(rows) {
  if (state.query.trim() === "") return {found: [], message: []};
  const namesOf = node => [node.name, node.id];
  const here = state.picked === null ? matches(scene().nodes, namesOf) : {exact: true, indices: [state.picked]};
  if (!here.exact) {
    const good = other => other.exact || here.indices.length === 0 && other.indices.length > 0;
    const elsewhere = [state.question, ...data.questions.keys()].flatMap(l => data.questions[l].places.map((other, p) => ({l, p, other})))
      .find(({other}) => other.scene !== place().scene && good(matches(data.scenes[other.scene].nodes, namesOf)));
    const folded = matches(data.names ?? [], name => [name]);
    if (elsewhere) {
      const nodes = data.scenes[elsewhere.other.scene].nodes, button = html("button", {}, "Show");
      button.addEventListener("click", () => update({question: elsewhere.l, place: elsewhere.p, trees: []}));
      const name = nodes[matches(nodes, namesOf).indices[0]].name;
      return {found: [], message: [`${name} is folded here, and drawn at weak place ${elsewhere.p + 1} of k = ${data.questions[elsewhere.l].k}.`, button]};
    }
    if (good(folded)) return {found: [], message: [`${data.names[folded.indices[0]]} is folded: no picture on this page shows it.`]};
  }
  const found = here.indices;
  if (found.length === 0) {
    const partial = !data.names && scene().nodes.some(node => node.folded);
    return {found, message: [partial ? "No drawn node has that name. It may be among the folded ones." : "No node has that name."]};
  }
  if (found.length > 1) return {found, message: [`${found.length} drawn nodes match.`]};
  return {found, message: [describeNode(found[0], rows)]};
}

function describeNode(index, rows) {
  const copies = test => rows.filter(test).reduce((sum, row) => sum + row.n, 0);
  const links = copies(row => row.link && (row.a === index || row.b === index));
  const [into, out] = [copies(row => !row.link && row.b === index), copies(row => !row.link && row.a === index)];
  const member = place().member[index];
  const facts = [links > 0 && counted(links, "link"), (into + out > 0 || links === 0) && `${counted(into, "arc")} in, ${grouped(out)} out`,
    member && letter(member) && `in set ${letter(member)}`];
  return `${scene().nodes[index].name}: ${facts.filter(Boolean).join("; ")}.`;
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
  byId("k").textContent = `k = ${question().k}`;
  byId("place").textContent = `${state.place + 1} of ${question().places.length}`;
  byId("k-down").disabled = state.question === 0;
  byId("k-up").disabled = state.question === data.questions.length - 1;
  byId("place-down").disabled = state.place === 0;
  byId("place-up").disabled = state.place === question().places.length - 1;

  const trees = [...(question().roots ?? []).keys()];
  const modes = [["Loss", []], ...trees.map(i => [i > 0 ? `${i + 1}` : "Tree 1", [i]])];
  if (trees.length > 1 && trees.length <= 6) modes.push(["All", trees]);
  replace(byId("modes"), modes.map(([name, shown]) => toggle(shown.join() === state.trees.join(), () => update({trees: shown}), name)));
}

function renderLegend(scene) {
  const item = (sample, text) => html("li", {}, svg("svg", {width: sample.matches(".node") ? 24 : 44, height: 22}, sample), text);
  const strand = style => drawStrand(style, {x: 0, y: 11, r: 0}, {x: 44, y: 11, r: 0}, 0).element;
  const node = style => drawNode({x: 12, y: 11, r: 6, ...style});
  const has = kind => scene.strands.some(strand => strand.kind === kind);
  const items = [
    has("lost") && item(strand({kind: "lost"}), "to remove"),
    has("entering") && item(strand({kind: "entering"}), `still ${enter}s a starved set`),
    ...state.trees.map(tree => item(strand({kind: "tree", tree, forward: true}), `tree ${tree + 1}, ${question().roots[tree]}`)),
    ...(showsTrees() ? [] : place().sets).map((set, i) => item(node({set: colour(i + 1), letter: letter(i + 1), r: 9}), `starved: ${set}`)),
    scene.nodes.some(node => node.root) && item(node({root: true}), "root"),
    scene.nodes.some(node => node.guessed) && item(node({guessed: true}), "no coordinates in the file"),
  ];
  byId("legend").replaceChildren(...items.filter(Boolean));
}

function renderCaption(rows) {
  const nodes = scene().nodes, folds = nodes.filter(node => node.folded), drawn = nodes.length - folds.length;
  const folded = folds.reduce((sum, node) => sum + node.folded, 0);
  const unseen = place().size - rows.filter(row => row.lost && row.e >= 0).length;
  byId("caption").textContent = [
    folded > 0 && `Only the neighbourhood of the weak place is drawn: ${grouped(drawn)} of ${grouped(drawn + folded)} nodes. ` +
      `The rest is folded into ${folds.length === 1 ? "one large node" : `${folds.length} large nodes, by set`}.`,
    !showsTrees() && unseen > 0 && `The table names all but ${counted(unseen, data.unit)} of the loss; arbcut block lists every one.`,
    showsTrees() && question().packing,
  ].filter(Boolean).join(" ");
}

// timesLost says of a row in how many weak places of this k it is lost, and
// which row of the weakest place is lost most often.
function timesLost() {
  const times = new Map(), names = new Map();
  const identify = (row, {nodes}) => row.link ? `${row.e}` : `${row.e} ${row.ends?.[0] ?? nodes[row.a].name}`;
  for (const other of question().places) {
    const seen = data.scenes[other.scene];
    for (const row of Object.keys(other.removed).map(i => seen.rows[i]).filter(row => row.e >= 0)) {
      const id = identify(row, seen);
      times.set(id, (times.get(id) ?? 0) + 1);
      names.set(id, (row.ends ?? [seen.nodes[row.a].name, seen.nodes[row.b].name]).join(row.link ? " — " : " → "));
    }
  }
  const weakest = Object.keys(question().places[0].removed).length; // its rows were counted first
  const [most] = [...times].slice(0, weakest).sort((a, b) => b[1] - a[1]);
  return {of: row => times.get(identify(row, scene())) ?? 0, most: most && {name: names.get(most[0]), times: most[1]}};
}

function renderPlaces(lost) {
  const {places, status, moreTies, cutShort, k} = question();
  byId("places-heading").textContent = `Weak places for k = ${k}`;
  replace(byId("places"), places.filter(other => other.size > 0).map((other, i) => {
    return html("li", {}, toggle(i === state.place, () => choosePlace(i), html("span", {class: "rank"}, `${i + 1}`),
      html("span", {class: "arcs"}, ...other.summary.map(phrase => html("span", {}, phrase))),
      html("span", {class: "value", title: other.value}, other.value.length > 10 ? brief(other.value) : other.value)));
  }));
  byId("places-note").textContent = [
    status === "already_blocked" && "Nothing has to be removed: the network cannot carry this many trees.",
    status === "unblockable" && "There is none: no loss blocks these trees.",
    status === "time_limit" && "The search was stopped, so a weaker place may exist.",
    cutShort && "The search for the next ones was stopped.",
    moreTies && "More places are as weak as the last.",
    lost.most?.times > 1 && `Protect ${lost.most.name} first: it is in ${lost.most.times} of these ${places.length}.`,
  ].filter(Boolean).join(" ");
}

function renderTable(rows, found, lost) {
  const rank = row => row.lost ? 0 : row.entering ? 1 : row.trees.length > 0 ? 2 : 3;
  const role = row => [
    row.lost && `✕ remove${row.n > 1 ? ` ${grouped(row.lost)}` : ""}`,
    row.entering && `${row.n > 1 ? `${grouped(row.entering)} ` : ""}still ${enter}${row.entering === 1 ? "s" : ""}`,
    ...row.trees.map(use => `tree ${use.tree + 1}${row.link ? use.backward ? " ←" : " →" : ""}`),
  ].filter(Boolean).join(", ");
  const columns = [
    ["Role", role], ["From", row => rowEnds(row)[0]], ["", row => row.link ? "—" : "→"], ["To", row => rowEnds(row)[1]],
    data.weighted && ["Weight", row => row.w, "number"],
    data.costs && ["Cost", row => row.c, "number"],
    rows.some(row => row.n > 1) && ["Copies", row => grouped(row.n), "number"],
    question().places.length > 1 && ["In weak places", row => lost.of(row) || "", "number"],
    ["Edge in the file, from 0", row => row.e < 0 ? "bundle" : row.e, "number"],
  ].filter(Boolean);
  const atNode = found.length === 1, all = byId("all-rows").checked || rows.every(row => rank(row) === 3);
  const shown = rows.filter(row => atNode ? row.a === found[0] || row.b === found[0] : all || rank(row) < 3).sort((a, b) => rank(a) - rank(b));
  byId("table-heading").textContent = atNode ? `The ${data.unit}s at ${scene().nodes[found[0]].name}` : `The ${all ? "" : "marked "}${data.unit}s in the picture`;
  byId("table").tHead.replaceChildren(html("tr", {}, ...columns.map(([name, , style = ""]) => html("th", {class: style}, name))));
  byId("table").tBodies[0].replaceChildren(...shown.map(row => html("tr", {class: ["lost", "entering", "", ""][rank(row)]},
    ...columns.map(([, cell, style = ""]) => html("td", {class: style}, cell(row))))));
}

const renderChart = () => drawChart(byId("chart"), data.questions, state.question, chooseQuestion);

function render() {
  byId("answer").textContent = place().answer;
  byId("reason").textContent = place().reason;
  const rows = markedRows(), {found, message} = find(rows), scene = sceneOf(rows, found), lost = timesLost();
  byId("found").replaceChildren(...message);
  renderControls();
  renderLegend(scene);
  renderCaption(rows);
  renderPlaces(lost);
  renderTable(rows, found, lost);
  renderChart();
  if (picture.camera && found.length === 1 && state.picked === null) Object.assign(picture.camera, {x: scene.nodes[found[0]].x, y: scene.nodes[found[0]].y});
  picture.show(scene);
}

// reserveHeader makes room for the longest sentences, so that the controls stay
// under the pointer while the reader steps through the weak places.
function reserveHeader() {
  const header = document.querySelector("header");
  const places = data.questions.filter(other => other === question() || other.status !== "already_blocked").flatMap(other => other.places);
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
    frame(picture.scene.nodes.filter((node, i) => ends.includes(i) || node.strong || node.starved));
  },
  "zoom-all": () => frame([]),
  "all-rows": render,
})) byId(id).addEventListener("click", action);
byId("find").addEventListener("input", event => update({query: event.target.value, picked: null}));
addEventListener("resize", () => {
  reserveHeader();
  render();
});

byId("chart-caption").textContent = `The ${data.weighted ? "least weight" : `fewest ${data.unit}s`} to lose before ` +
  (data.costs ? "k trees cost more." : "k trees no longer fit.");
reserveHeader();
render();

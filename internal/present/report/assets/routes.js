
// Follows the chosen node's route in each tree.

const parents = () => data.parents[question().routesKey] ?? [];
const nameAt = place => data.names?.[place] ?? data.scenes[0].nodes[place].name;

// chosenPlace returns the place among the kept nodes of the one that the query names.
function chosenPlace(found) {
  const folded = state.query.trim() === "" ? {indices: []} : matches(data.names ?? [], name => [name]);
  if (found.length === 1 && (state.picked !== null || !folded.exact)) return scene().nodes[found[0]].i;
  return folded.indices.length === 1 ? folded.indices[0] : null;
}

// routesOf returns for each tree that holds the node its path from there to the root,
// the shortest first.
function routesOf(start) {
  const shown = question().routesKey === question().packingKey ? question().roots.length : parents().length;
  return parents().slice(0, shown).flatMap((parent, tree) => {
    const path = [start];
    while (parent[path.at(-1)] >= 0) path.push(parent[path.at(-1)]);
    return path.length > 1 ? [{tree, path}] : [];
  }).sort((a, b) => a.path.length - b.path.length);
}

// showRoutes starts with a node of the weak place, unless one is chosen already.
function showRoutes() {
  update({mode: "routes"});
  const candidates = scene().nodes.flatMap((node, i) => !node.folded && routesOf(node.i).length > 0 ? [i] : []);
  const starved = candidates.find(i => place().member[i] && place().member[i] !== place().bulk);
  if (state.query.trim() === "" && candidates.length > 0) pickNode(starved ?? candidates[0]);
}

function renderRoutes(start, routes) {
  const items = routes.map(({tree, path}, i) => {
    const names = (data.reverse ? path : [...path].reverse()).map(nameAt);
    return html("li", {}, strandSample({kind: "tree", tree, forward: true}),
      html("span", {}, html("strong", {}, `Route ${i + 1}, ${counted(path.length - 1, "hop")}: `), names.join(" → ")));
  });
  if (state.mode === "routes" && routes.length === 0) {
    const isRoot = parents().some(parent => parent[start] === -1);
    items.push(html("li", {}, start === null ? "Click a node, or type its name, to see its routes." :
      `${nameAt(start)} ${isRoot ? "is the root" : "has no route"}.`));
  }
  byId("routes").replaceChildren(...items);
}

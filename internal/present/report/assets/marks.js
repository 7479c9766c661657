
// Turns the current scene and its marks into a figure for the picture.

// markedRows returns the rows of the scene, each with the copies that are lost,
// those that still enter a starved set, and the trees or routes that use it.
function markedRows(routes) {
  const {member, removed, causes} = place();
  const rows = scene().rows.map((row, i) => {
    const [tail, head] = data.reverse ? [member[row.b], member[row.a]] : [member[row.a], member[row.b]];
    const lost = showsTrees() ? 0 : removed[i] ?? 0;
    const enters = !showsTrees() && tail !== head && (head !== 0 || row.link);
    return {...row, lost, cause: causes?.[i], entering: enters ? row.n - lost : 0, trees: []};
  });
  const mark = (key, tree, isShown) => {
    for (const arc of scene().trees[key][tree].arcs) {
      const row = rows[arc >> 1], backward = arc % 2 === 1;
      if (isShown(scene().nodes[backward === data.reverse ? row.b : row.a])) row.trees.push({tree, backward});
    }
  };
  for (const tree of shownTrees()) mark(question().packingKey, tree, () => true);
  for (const {tree, path} of routes) mark(question().routesKey, tree, child => !child.folded && path.includes(child.i));
  return rows;
}

// strandsOf merges the rows that would look the same between two nodes.
function strandsOf(rows, found) {
  const nodes = scene().nodes, strands = new Map();
  const add = (row, kind, copies, tree, against = false) => {
    const [a, b] = [Math.min(row.a, row.b), Math.max(row.a, row.b)], forward = (row.a === a) !== against;
    const marked = kind === "lost" || kind === "entering" || kind === "tree" || kind === "added", arrow = !row.link || kind === "tree";
    const key = [a, b, kind, tree, arrow, marked && arrow && forward].join();
    if (!strands.has(key)) strands.set(key, {a, b, kind, tree, copies: 0, weights: new Set(), names: []});
    const strand = strands.get(key);
    strand[forward ? "forward" : "backward"] ||= arrow && kind !== "faint";
    strand.copies += copies;
    strand.weights.add(kind === "lost" && row.cause || row.price || row.w && brief(row.w));
    strand.names.push(rowName(row) + (row.w ? `, weight ${digits(row.w)}` : "") + (row.c ? `, cost ${digits(row.c)}` : "") +
      (row.g ? `, in ${row.g}` : "") + (copies > 1 ? `, ×${grouped(copies)}` : ""));
  };
  for (const row of rows.filter(row => row.a !== row.b)) {
    for (const use of row.trees) add(row, "tree", 1, use.tree, use.backward);
    if (row.lost) add(row, place().failed ? "down" : "lost", row.lost);
    if (row.entering) add(row, "entering", row.entering);
    const others = row.n - row.lost - row.entering;
    if (others === 0 || row.trees.length > 0) continue;
    const faint = showsTrees() || nodes[row.a].folded || nodes[row.b].folded;
    add(row, found.length === 1 && !showsTrees() && (row.a === found[0] || row.b === found[0]) ? "near" : faint ? "faint" : "plain", others);
  }
  for (const row of place().added ?? []) add(row, "added", row.n);
  return [...strands.values()].map(strand => {
    const weight = strand.weights.size === 1 && [...strand.weights][0];
    const label = [weight, strand.copies > 1 && `×${grouped(strand.copies)}`].filter(Boolean).join(" ");
    return {...strand, title: strand.names.slice(0, 8).join("\n"), label: ["lost", "entering", "added"].includes(strand.kind) ? label : ""};
  });
}

function figureOf(rows, found, routes) {
  const roots = [...shownTrees().map(tree => scene().trees[question().packingKey][tree].root),
    ...routes.map(({tree}) => scene().trees[question().routesKey][tree].root)];
  const ends = new Set(rows.filter(row => row.lost && !place().failed || row.entering || routes.length > 0 && row.trees.length > 0)
    .concat(place().added ?? []).flatMap(row => [row.a, row.b]));
  const nodes = scene().nodes.map((node, i) => {
    const member = showsTrees() ? 0 : place().member[i];
    const failed = !showsTrees() && place().failed?.includes(i);
    return {
      ...node, member, failed, name: nodeName(node), root: node.root || roots.includes(i), found: found.includes(i),
      set: member ? colour(member) : "", letter: member && (member !== place().bulk || node.folded) ? letter(member) : "",
      strong: ends.has(i) || failed || node.terminal, starved: member !== 0 && member !== place().bulk,
    };
  });
  return {nodes, strands: strandsOf(rows, found)};
}

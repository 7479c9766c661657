
// Finds nodes by name, in the current scene and beyond it.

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
      button.addEventListener("click", () => update({question: elsewhere.l, place: elsewhere.p, mode: "loss"}));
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

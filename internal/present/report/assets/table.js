
// Fills the table under the picture.

function renderTable(rows, found, routes) {
  const rank = row => row.lost ? 0 : row.entering ? 1 : row.trees.length > 0 ? 2 : 3;
  const useName = tree => routes.length > 0 ? `route ${routes.findIndex(route => route.tree === tree) + 1}` : `tree ${tree + 1}`;
  const role = row => [
    row.lost && (row.cause ? `✕ goes with ${row.cause}` : `✕ remove${row.n > 1 ? ` ${grouped(row.lost)}` : ""}`),
    row.entering && `${row.n > 1 ? `${grouped(row.entering)} ` : ""}still ${enter}${row.entering === 1 ? "s" : ""}`,
    ...row.trees.map(use => `${useName(use.tree)}${row.link ? use.backward ? " ←" : " →" : ""}`),
  ].filter(Boolean).join(", ");
  const columns = [
    ["Role", role], ...endColumns,
    data.weighted && ["Weight", row => digits(row.w), "number"],
    data.costs && ["Cost", row => digits(row.c), "number"],
    rows.some(row => row.n > 1) && ["Copies", row => grouped(row.n), "number"],
    rows.some(row => row.g) && ["Groups", row => row.g],
    ["Edge in the file, from 0", row => row.e < 0 ? "bundle" : row.e, "number"],
  ].filter(Boolean);
  const atNode = found.length === 1 && state.mode !== "routes", all = byId("all-rows").checked || rows.every(row => rank(row) === 3);
  const shown = rows.filter(row => atNode ? row.a === found[0] || row.b === found[0] : all || rank(row) < 3).sort((a, b) => rank(a) - rank(b));
  const heading = atNode ? `The ${data.unit}s at ${scene().nodes[found[0]].name}` : `The ${all ? "" : "marked "}${data.unit}s in the picture`;
  fillTable(heading, columns, shown, row => ["lost", "entering", "", ""][rank(row)]);
}

function renderAdditions() {
  const {added} = place();
  fillTable(`The ${data.unit}s to add`, [
    ["Role", row => `+ add${row.n > 1 ? ` ${grouped(row.n)}` : ""}`], ...endColumns,
    added[0].price && ["Price", row => row.price, "number"], ["Mends", row => row.mends],
  ].filter(Boolean), added, () => "added");
}

const endColumns = [["From", row => rowEnds(row)[0]], ["", row => row.link ? "—" : "→"], ["To", row => rowEnds(row)[1]]];

function fillTable(heading, columns, shown, classOf) {
  byId("table-heading").textContent = heading;
  byId("table").tHead.replaceChildren(html("tr", {}, ...columns.map(([name, , style = ""]) => html("th", {class: style}, name))));
  byId("table").tBodies[0].replaceChildren(...shown.map(row => html("tr", {class: classOf(row)},
    ...columns.map(([, cell, style = ""]) => html("td", {class: style}, cell(row))))));
}

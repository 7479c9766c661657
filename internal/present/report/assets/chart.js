
// brief shortens a number that is given as text, for a label.
function brief(text) {
  if (text.length <= 4) return digits(text);
  if (text === "inf") return "∞";
  const number = Number(text), notation = number >= 1e15 || number < 1e-3 ? "scientific" : "compact";
  return number.toLocaleString("en", {notation, maximumSignificantDigits: 3});
}

// drawChart draws a column for each k, and calls choose with the index of one
// that the reader picks. A value that is not proved is solid up to its lower
// bound, and dashed from there.
function drawChart(element, questions, current, choose) {
  const width = element.clientWidth, height = element.clientHeight, base = height - 20, top = 20, left = 14;
  const step = Math.min((width - left) / questions.length, 70), bar = Math.min(step * 0.72, 40);
  const highest = Math.max(...questions.map(question => Number(question.places[0].value || question.lower))) || 1;
  const rise = text => Number(text) > 0 ? Math.max(1.5, Number(text) / highest * (base - top) || 0) : 0;

  const columns = questions.map((question, i) => {
    const value = question.places[0].value, open = question.status === "time_limit";
    const [label, meaning] =
      question.status === "unblockable" ? ["∞", "unblockable"] :
      question.status === "already_blocked" ? ["0", "already blocked"] :
      !value ? [`≥${brief(question.lower)}`, `at least ${digits(question.lower)}`] :
      open ? [`≤${brief(value)}`, `between ${digits(question.lower)} and ${digits(value)}`] : [brief(value), digits(value)];
    const x = left + step * (i + 0.5), full = value ? rise(value) : base - top;
    const solid = open ? rise(question.lower) : full;
    const text = (content, y, crowded) => (i === current || !crowded) &&
      svg("text", {x: Math.min(x, width - textWidth(content, true) / 2), y}, content);
    const column = svg("g", {class: "column", role: "button", tabindex: 0, "aria-pressed": i === current},
      svg("title", {}, `k = ${question.k}: ${meaning}`),
      svg("rect", {class: "hit", x: x - step / 2, y: 0, width: step, height}),
      svg("rect", {class: "bar", x: x - bar / 2, y: base - solid, width: bar, height: solid}),
      open && svg("rect", {class: "open", x: x - bar / 2, y: base - full, width: bar, height: full}),
      text(label, base - full - 5, textWidth(label) > step),
      text(brief(question.k), base + 15, textWidth(question.k) > step - 1 && (question.k % 5 !== 0 || Math.abs(i - current) < 3)));
    column.addEventListener("click", () => choose(i));
    column.addEventListener("keydown", event => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      choose(i);
      element.querySelectorAll(".column")[i].focus();
    });
    return column;
  });
  element.replaceChildren(svg("text", {x: 4, y: base + 15}, "k"), ...columns, svg("line", {x1: left, x2: width, y1: base, y2: base}));
}

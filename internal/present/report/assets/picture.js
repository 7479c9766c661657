"use strict";

// Draws a figure into an SVG element. Text from the file is only ever set as a
// text node, never parsed as markup.
//
// A figure has nodes {x, y, name, folded, guessed, root, terminal, failed, member,
// set, letter, starved, strong, found} and strands {a, b, kind, forward, backward,
// label, title, tree}, where a and b index the nodes.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter(child => child || child === 0));
  return element;
}
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const grouped = number => number.toLocaleString("en");
// digits groups a number that is given as text, and keeps it exact.
const digits = (text = "") => text.replace(/\d+/, whole => BigInt(whole).toLocaleString("en"));
const counted = (number, noun) => `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;

const ruler = document.createElement("canvas").getContext("2d");
function textWidth(text, bold) {
  ruler.font = `${bold ? "700 " : ""}12px system-ui, "Segoe UI", "Liberation Sans", sans-serif`;
  return ruler.measureText(text).width;
}

const cross = ({x, y}, arm) => `M${x - arm},${y - arm} l${2 * arm},${2 * arm} m0,${-2 * arm} l${-2 * arm},${2 * arm}`;
const plus = ({x, y}, arm) => `M${x - arm},${y} h${2 * arm} m${-arm},${-arm} v${2 * arm}`;

// drawStrand draws a curve from p to q, bent sideways by bend, that stops at their radii.
function drawStrand(strand, p, q, bend) {
  const length = Math.hypot(q.x - p.x, q.y - p.y) || 1;
  const side = {x: (p.y - q.y) / length, y: (q.x - p.x) / length};
  const control = {x: (p.x + q.x) / 2 + 2 * bend * side.x, y: (p.y + q.y) / 2 + 2 * bend * side.y};
  const head = Math.min(strand.kind === "plain" || strand.kind === "faint" || strand.kind === "near" ? 7 : 11, length / 3);
  const group = svg("g", {class: `strand ${strand.kind}`}, strand.title && svg("title", {}, strand.title));
  const [start, end] = [[p, strand.backward], [q, strand.forward]].map(([node, arrow]) => {
    const angle = Math.atan2(control.y - node.y, control.x - node.x);
    const at = (along, across = 0) => [
      node.x + (node.r + along) * Math.cos(angle) - across * Math.sin(angle),
      node.y + (node.r + along) * Math.sin(angle) + across * Math.cos(angle),
    ];
    if (arrow) group.append(svg("polygon", {points: [at(1), at(1 + head, head / 2.4), at(1 + head, -head / 2.4)].join(" ")}));
    return at(arrow ? head : 0);
  });
  group.append(svg("path", {d: `M${start} Q${control.x},${control.y} ${end}`}));
  const middle = {x: (start[0] + end[0] + 2 * control.x) / 4, y: (start[1] + end[1] + 2 * control.y) / 4, r: 3};
  if (strand.kind === "lost" || strand.kind === "added") {
    const arm = length < 44 ? 3.5 : 5;
    middle.r = arm + 3;
    group.append(svg("circle", {cx: middle.x, cy: middle.y, r: middle.r}),
      svg("path", {class: "cross", d: (strand.kind === "lost" ? cross : plus)(middle, arm)}));
  }
  return {element: strand.tree === undefined ? group : svg("g", {class: `tree-${strand.tree % 6}`}, group), middle};
}

// detour returns the bend that takes a line from p to q clear of the node that
// it passes closest, so that it does not seem to end there.
function detour(p, q, nodes) {
  const dx = q.x - p.x, dy = q.y - p.y, length = Math.hypot(dx, dy);
  let bend = 0;
  for (const node of nodes) {
    const along = ((node.x - p.x) * dx + (node.y - p.y) * dy) / length ** 2;
    const aside = ((node.y - p.y) * dx - (node.x - p.x) * dy) / length;
    const lack = node.r + (node.starved ? 20 : 7) - Math.abs(aside);
    if (along > 0.1 && along < 0.9 && lack > 0) {
      const needed = Math.min(lack / (4 * along * (1 - along)), length / 6);
      if (needed > Math.abs(bend)) bend = aside > 0 ? -needed : needed;
    }
  }
  return bend;
}

function drawNode(node) {
  const {x, y, r} = node;
  const classes = ["node", node.set && `set-${node.set}`, node.guessed && "guessed", node.folded && "fold", r < 4 && "tiny"];
  const group = svg("g", {class: classes.filter(Boolean).join(" ")}, node.name && svg("title", {}, node.name));
  if (node.found) group.append(svg("circle", {class: "ring", cx: x, cy: y, r: r + (node.root ? 9 : 5)}));
  if (node.root) group.append(svg("rect", {class: "root", x: x - r - 3, y: y - r - 3, width: 2 * r + 6, height: 2 * r + 6}));
  if (node.terminal) group.append(svg("circle", {class: "terminal", cx: x, cy: y, r: r + 3}));
  group.append(svg("circle", {class: "body", cx: x, cy: y, r}));
  if (node.failed) {
    const arm = Math.max(r, 5) + 1;
    group.append(svg("path", {class: "cross", d: cross(node, arm)}));
  } else if (node.folded) {
    group.append(svg("text", {x, y: y - 7}, grouped(node.folded)),
      svg("text", {x, y: y + 8}, node.letter ? `in ${node.letter}` : "more"));
  } else if (node.letter && r >= 7) {
    group.append(svg("text", {x, y}, node.letter));
  }
  return group;
}

// Labels finds free places for text around points, the first asked first served.
class Labels {
  constructor(width, height, obstacles) {
    Object.assign(this, {width, height, elements: []});
    this.taken = obstacles.map(({x, y, r}) => ({x, y, w: r, h: r}));
  }

  // add tries eight sides of the anchor, first those that no line leaves by.
  // Text that fits nowhere is dropped unless it is needed.
  add(text, anchor, angles, className, needed) {
    const w = textWidth(text, className) / 2 + 2, h = 7;
    const boxes = [0, 4, 6, 2, 7, 1, 5, 3].map(eighth => {
      const angle = eighth * Math.PI / 4, reach = anchor.r + (anchor.root || anchor.found ? 6 : 2);
      const clear = Math.min(1, ...angles.map(other => 1 - Math.cos(other - angle)));
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
      return {x: anchor.x + dx * reach + Math.round(dx) * w, y: anchor.y + dy * reach + Math.round(dy) * h, w, h, clear};
    }).sort((a, b) => b.clear - a.clear);
    const overlap = box => this.taken.reduce((sum, other) => sum +
      Math.max(0, box.w + other.w - Math.abs(box.x - other.x)) * Math.max(0, box.h + other.h - Math.abs(box.y - other.y)),
    box.x < w || box.x > this.width - w || box.y < h || box.y > this.height - h ? 1e4 : 0);
    const box = boxes.find(box => overlap(box) < 4) ?? (needed && boxes.reduce((a, b) => overlap(b) < overlap(a) ? b : a));
    if (!box) return;
    this.taken.push(box);
    this.elements.push(svg("text", {class: `label ${className}`, x: box.x, y: box.y}, text));
  }
}

class Picture {
  // pick is called with the index of a node that the reader clicks.
  constructor(element, pick) {
    Object.assign(this, {element, pick, camera: null});
    new ResizeObserver(() => this.draw()).observe(element.parentNode);
    element.addEventListener("pointerdown", event => this.drag(event));
    element.addEventListener("dblclick", event => this.zoom(2, event.offsetX, event.offsetY));
    element.addEventListener("wheel", event => {
      if (!event.ctrlKey && !event.metaKey) return; // a plain wheel scrolls the page
      event.preventDefault();
      this.zoom(Math.exp(Math.max(-0.3, Math.min(0.3, -event.deltaY / 100))), event.offsetX, event.offsetY);
    }, {passive: false});
  }

  show(figure) {
    this.figure = figure;
    this.draw();
  }

  // framing returns the camera that just holds the nodes.
  framing(nodes) {
    const range = axis => [Math.min(...nodes.map(node => node[axis])), Math.max(...nodes.map(node => node[axis]))];
    const [[left, right], [top, bottom]] = [range("x"), range("y")];
    const margin = nodes.some(node => node.folded) ? 100 : 70;
    const scale = Math.min((this.element.clientWidth - margin - 70) / (right - left), (this.element.clientHeight - margin) / (bottom - top));
    return {x: (left + right) / 2, y: (top + bottom) / 2, scale: Math.max(Math.min(scale, 2), 1e-3)};
  }

  // frame moves the camera to some nodes, or without any back to all.
  frame(nodes = []) {
    this.camera = null;
    if (nodes.length === 0) return;
    const all = this.framing(this.figure.nodes), some = this.framing(nodes);
    this.camera = {...some, scale: Math.max(all.scale, Math.min(0.7 * some.scale, 8 * all.scale))};
  }

  zoom(factor, x = this.element.clientWidth / 2, y = this.element.clientHeight / 2) {
    const all = this.framing(this.figure.nodes), old = this.camera ?? all;
    const scale = Math.min(old.scale * factor, 40 * all.scale), shift = 1 / old.scale - 1 / scale;
    this.camera = scale <= all.scale * 1.001 ? null :
      {x: old.x + (x - this.element.clientWidth / 2) * shift, y: old.y + (y - this.element.clientHeight / 2) * shift, scale};
    this.redraw();
  }

  drag(down) {
    const start = this.camera ?? this.framing(this.figure.nodes), done = new AbortController();
    addEventListener("pointermove", move => {
      const dx = move.clientX - down.clientX, dy = move.clientY - down.clientY;
      if (Math.hypot(dx, dy) < 4) return;
      this.camera = {x: start.x - dx / start.scale, y: start.y - dy / start.scale, scale: start.scale};
      this.redraw();
    }, {signal: done.signal});
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => done.abort(), {signal: done.signal});
  }

  redraw() {
    cancelAnimationFrame(this.pending);
    this.pending = requestAnimationFrame(() => this.draw());
  }

  draw() {
    const width = this.element.clientWidth, height = this.element.clientHeight;
    const all = this.framing(this.figure.nodes), camera = this.camera ?? all;
    const room = Math.sqrt(width * height / this.figure.nodes.length) * camera.scale / all.scale;
    const radius = Math.max(2.2, Math.min(room / 18, 7));
    const nodes = this.figure.nodes.map(node => ({
      ...node, angles: [],
      x: width / 2 + (node.x - camera.x) * camera.scale,
      y: height / 2 + (node.y - camera.y) * camera.scale,
      r: node.folded ? 34 : node.starved ? Math.min(radius + 2.5, 9) : radius,
    }));
    const strands = this.drawStrands(nodes);
    const circles = nodes.map((node, i) => {
      const element = drawNode(node);
      if (!node.folded) element.addEventListener("click", () => this.pick(i));
      return element;
    });
    this.element.replaceChildren(...this.drawHalos(nodes, radius), ...strands.map(strand => strand.element), ...circles,
      ...this.drawLabels(nodes, strands, width, height));
  }

  // drawHalos shades each starved set, with the strands inside it.
  drawHalos(nodes, radius) {
    const halos = new Map(), few = nodes.filter(node => node.starved).length < 20;
    const spread = radius < 4 && few ? 24 : radius + 6; // so that it is found in a crowd
    for (const node of nodes.filter(node => node.starved)) {
      if (!halos.has(node.member)) halos.set(node.member, svg("g", {class: `halo set-${node.set}`, "stroke-width": 2 * spread}));
      halos.get(node.member).append(svg("circle", {cx: node.x, cy: node.y, r: node.r + spread, stroke: "none"}));
    }
    for (const {a, b} of this.figure.strands) {
      const [p, q] = [nodes[a], nodes[b]];
      if (p.member === q.member) halos.get(p.member)?.append(svg("line", {x1: p.x, y1: p.y, x2: q.x, y2: q.y}));
    }
    return halos.values();
  }

  // drawStrands fans out the strands between two nodes, and puts marked ones on top.
  drawStrands(nodes) {
    const pairs = new Map();
    for (const strand of this.figure.strands) {
      const key = `${strand.a} ${strand.b}`;
      pairs.set(key, [...pairs.get(key) ?? [], strand]);
    }
    const layers = ["faint", "plain", "near", "down", "tree", "entering", "lost", "added"];
    return [...pairs.values()].flatMap(fan => fan.map((strand, i) => {
      const [p, q] = [nodes[strand.a], nodes[strand.b]];
      if (strand.kind !== "faint") {
        p.angles.push(Math.atan2(q.y - p.y, q.x - p.x));
        q.angles.push(Math.atan2(p.y - q.y, p.x - q.x));
      }
      const marked = fan.some(other => ["lost", "entering", "added"].includes(other.kind));
      const aside = pairs.size <= (marked ? 400 : 100) ? detour(p, q, nodes) : 0;
      const gap = Math.min(strand.kind === "tree" ? 7 : 13, 50 / fan.length, Math.hypot(q.x - p.x, q.y - p.y) / 4);
      return {...strand, ...drawStrand(strand, p, q, (i - (fan.length - 1) / 2) * gap + aside)};
    })).sort((s, t) => layers.indexOf(s.kind) - layers.indexOf(t.kind));
  }

  drawLabels(nodes, strands, width, height) {
    const visible = ({x, y}) => x >= 0 && x <= width && y >= 0 && y <= height;
    const crosses = strands.filter(strand => strand.kind === "lost" || strand.kind === "added").map(strand => strand.middle);
    const labels = new Labels(width, height, [...nodes, ...crosses].filter(visible));
    const named = nodes.filter(node => visible(node) && !node.folded);
    const name = node => node.name.length > 26 && !node.found ? `${node.name.slice(0, 24)}…` : node.name;
    const strong = named.filter(node => node.found || node.strong || node.root).sort((p, q) => !!q.found - !!p.found);
    strong.forEach((node, i) => labels.add(name(node), node, node.angles, "strong", i < 30));
    for (const strand of strands.filter(strand => strand.label && visible(strand.middle)).reverse()) {
      const along = Math.atan2(nodes[strand.b].y - nodes[strand.a].y, nodes[strand.b].x - nodes[strand.a].x);
      labels.add(strand.label, strand.middle, [along, along + Math.PI], strand.kind === "entering" ? "" : strand.kind, false);
    }
    // In a crowd, names would hide the network; zooming in brings them back.
    const others = named.filter(node => !strong.includes(node)).sort((p, q) => q.angles.length - p.angles.length);
    for (const node of others.slice(0, named.length > 150 ? 25 : 150)) labels.add(name(node), node, node.angles, "", false);
    return labels.elements;
  }
}

"use strict";
// Draws a timeline. Only the rows in view are drawn, so a page of any length stays quick.
// All text goes in as text, never as markup.
const ROW = 22, GUTTER = 76, OVERSCAN = 10, NARROWEST_LANE = 30, WIDEST_LANE = 200, LAST_LABEL = 130;
const FONTS = {
  EVENT: "12px system-ui, sans-serif", DETAIL: "11px system-ui, sans-serif", MESSAGE: "11px system-ui, sans-serif",
  STATEMENT: "600 12px ui-monospace, monospace", FAILURE: "700 12px system-ui, sans-serif", lane: "600 13px system-ui, sans-serif",
};
const byId = id => document.getElementById(id);
const scroller = byId("scroller"), drawing = byId("drawing"), ruler = document.createElement("canvas").getContext("2d");

// `shown` has the indices of the rows that are not hidden, and `placeOf` each row's place among them.
let timeline, lanes, laneWidth, shown, placeOf, selected;

function element(parent, name, text, className) {
  const child = parent.appendChild(document.createElement(name));
  child.textContent = text;
  if (className) child.className = className;
  return child;
}

function shape(name, attributes, text) {
  const child = drawing.appendChild(document.createElementNS("http://www.w3.org/2000/svg", name));
  Object.entries(attributes).forEach(([key, value]) => child.setAttribute(key, value));
  if (text !== undefined) child.textContent = text;
}

const compareNames = new Intl.Collator("en", { numeric: true }).compare;
const xOf = lane => GUTTER + (lanes.get(lane) ?? 0) * laneWidth;
const yOf = row => (placeOf[Math.min(row, placeOf.length - 1)] + 0.5) * ROW;

function widthOf(text, kind) {
  ruler.font = FONTS[kind];
  return ruler.measureText(text).width;
}

function fitted(text, kind, room) {
  let length = text.length;
  const cut = () => length === text.length ? text : text.slice(0, length) + "\u2026";
  while (length > 1 && widthOf(cut(), kind) > room) length = Math.min(length - 1, Math.floor(length * room / widthOf(cut(), kind)));
  return cut();
}

function layOut() {
  shown = [];
  const used = new Set();
  placeOf = timeline.rows.map((row, index) => {
    if ((row.kind !== "MESSAGE" || byId("messages").checked) && (index >= timeline.setUpRows || byId("set-up").checked)) {
      shown.push(index);
      used.add(row.from || row.lane).add(row.lane);
    }
    return Math.max(0, shown.length - 1);
  });
  // Tasks come first, then the objects, each in the order of their names.
  const byName = names => names.filter(name => used.has(name)).sort(compareNames);
  lanes = new Map([...new Set(["script", ...byName(timeline.owners), ...byName([...used])])].map((lane, index) => [lane, index]));
  const nameWidth = Math.min(WIDEST_LANE, [...lanes.keys()].reduce((most, name) => Math.max(most, widthOf(name, "lane") + 8), 0));
  const even = Math.floor((scroller.clientWidth - GUTTER - LAST_LABEL) / Math.max(1, lanes.size - 1));
  laneWidth = Math.min(WIDEST_LANE, Math.max(NARROWEST_LANE, even));
  // Where the names would not fit side by side they slant, so that more lanes are in view.
  const slants = nameWidth > laneWidth;
  byId("lanes").classList.toggle("slanted", slants);
  byId("lanes").style.height = slants ? 20 + Math.ceil(0.62 * nameWidth) + "px" : "";
  const width = Math.max(scroller.clientWidth, GUTTER + (lanes.size - 1) * laneWidth + LAST_LABEL);
  byId("lanes").replaceChildren();
  Object.assign(byId("lanes").style, { width: width + "px", paddingLeft: GUTTER - 4 + "px", overflow: "hidden" });
  lanes.forEach((index, name) => element(byId("lanes"), "div", name).style.width = laneWidth + "px");
  Object.assign(byId("sheet").style, { width: width + "px", height: (shown.length + 1) * ROW + "px" });
  drawing.setAttribute("width", width);
}

const shadeOf = index => timeline.rows[index].kind === "FAILURE" || index === timeline.failedAt ? "broken"
  : index === selected ? "current" : "paper";

function draw() {
  const first = Math.max(0, Math.floor(scroller.scrollTop / ROW) - OVERSCAN);
  const last = Math.min(shown.length, first + Math.ceil(scroller.clientHeight / ROW) + 2 * OVERSCAN);
  const top = first * ROW, bottom = Math.max(top, last * ROW), width = drawing.getAttribute("width");
  const visible = shown.slice(first, last);
  drawing.replaceChildren();
  drawing.style.top = top + "px";
  drawing.setAttribute("height", bottom - top);
  drawing.setAttribute("viewBox", `0 ${top} ${width} ${bottom - top}`);
  visible.filter(index => shadeOf(index) !== "paper")
    .forEach(index => shape("rect", { x: 0, y: yOf(index) - ROW / 2, width, height: ROW, class: shadeOf(index) }));
  lanes.forEach((index, name) => shape("line", { x1: xOf(name), x2: xOf(name), y1: top, y2: bottom, class: "lane" }));
  for (const bar of timeline.bars) {
    const from = Math.max(top, yOf(bar.from)), to = Math.min(bottom, yOf(bar.to));
    if (from < to && lanes.has(bar.lane)) {
      shape("rect", { x: xOf(bar.lane) - (bar.holds ? 13 : 7), y: from, width: 5, height: to - from, rx: 2, class: bar.holds ? "hold" : "wait" });
    }
  }
  visible.filter(index => timeline.rows[index].kind === "MESSAGE").forEach(drawArrow);
  visible.forEach(drawLabel);
  const firstInView = shown[Math.ceil(scroller.scrollTop / ROW)];
  visible.filter(index => index === firstInView || timeline.rows[index].ms !== timeline.rows[shown[placeOf[index] - 1]]?.ms)
    .forEach(index => label(scroller.scrollLeft + 6, index, (timeline.rows[index].ms / 1000).toFixed(3) + " s", "DETAIL"));
}

// An arrow runs down its sender's lane and then across under its own label, so it crosses no other row's.
function drawArrow(index) {
  const row = timeline.rows[index], y = yOf(index) + ROW / 2 - 4;
  const x = xOf(row.lane), fromX = xOf(row.from), side = fromX < x ? -1 : 1;
  const across = fromX === x ? `h24 H${x + 6}` : `H${x + side * 6}`;
  shape("path", { d: `M${fromX} ${Math.min(y, yOf(row.sentAt))} V${y} ${across}`, class: "arrow" });
  shape("path", { d: `M${x} ${y} l${side * 7} -3 v6 z`, class: "head" });
}

// The script's lines and the failure stay in view as the sheet scrolls sideways. A label at the right edge turns left.
function drawLabel(index) {
  const row = timeline.rows[index], left = scroller.scrollLeft + GUTTER, right = scroller.scrollLeft + scroller.clientWidth - 6;
  const lane = xOf(row.lane), isPinned = row.kind === "STATEMENT" || row.kind === "FAILURE";
  const text = row.kind === "FAILURE" ? "fails: " + problemOf(row) : row.text.split("\n")[0], width = widthOf(text, row.kind);
  if (isPinned) {
    label(left + 8, index, fitted(text, row.kind, right - left - 8), row.kind);
  } else if (lane < right && lane + 8 + width > right && lane - 16 - left > right - lane) {
    const cut = fitted(text, row.kind, lane - 16 - left);
    label(lane - 16 - widthOf(cut, row.kind), index, cut, row.kind);
  } else {
    label(lane + 8, index, lane < right ? fitted(text, row.kind, right - lane - 8) : text, row.kind);
  }
}

// The patch behind a label hides the lanes that it spans.
function label(x, index, text, kind) {
  const y = yOf(index) + (kind === "MESSAGE" ? 2 : 4);
  shape("rect", { x: x - 2, y: y - 12, width: widthOf(text, kind) + 4, height: 15, class: shadeOf(index) });
  shape("text", { x, y, class: kind, style: "font: " + FONTS[kind] }, text);
}

// A failure's first line, without the file's name.
function problemOf(row) {
  const line = row.text.split("\n")[0], place = /^.*?(?::(\d+))?: /.exec(line);
  return (place?.[1] ? `line ${place[1]}: ` : "") + line.slice(place?.[0].length ?? 0);
}

"use strict";
// Only the rows in view are drawn, so a page of any length stays quick. All text goes in as text, never as markup.
const ROW = 20, GUTTER = 80, OVERSCAN = 10, MOST_LISTED = 20;
const byId = id => document.getElementById(id);
const timelines = JSON.parse(byId("data").textContent).map(data => ({
  ...data,
  rows: data.rows.map(([kind, ms, lane, text, from, sentAt]) => ({ kind, ms, lane, text, from, sentAt })),
  bars: data.bars.map(([lane, object, what, holds, from, to, ranks]) => ({ lane, object, what, holds, from, to, ranks })),
}));
const scroller = byId("scroller"), drawing = byId("drawing");
let timeline, lanes, laneWidth, shown, placeOf, selected;

function element(parent, name, text) {
  const child = parent.appendChild(document.createElement(name));
  child.textContent = text;
  return child;
}

function shape(name, attributes, text) {
  const child = drawing.appendChild(document.createElementNS("http://www.w3.org/2000/svg", name));
  Object.entries(attributes).forEach(([key, value]) => child.setAttribute(key, value));
  if (text !== undefined) child.textContent = text;
}

const xOf = lane => GUTTER + (lanes.get(lane) ?? 0) * laneWidth;
const yOf = row => (placeOf[Math.min(row, placeOf.length - 1)] + 0.5) * ROW;

function layOut() {
  shown = [];
  // Tasks come first, then the objects in the order in which they appear.
  lanes = new Map([...new Set(["script", ...timeline.owners])].map((lane, index) => [lane, index]));
  placeOf = timeline.rows.map((row, index) => {
    if (row.kind !== "MESSAGE" || byId("messages").checked) {
      shown.push(index);
      [row.from, row.lane].forEach(lane => !lane || lanes.has(lane) || lanes.set(lane, lanes.size));
    }
    return Math.max(0, shown.length - 1);
  });
  laneWidth = Math.max(90, Math.floor((scroller.clientWidth - GUTTER - 130) / lanes.size));
  const width = Math.max(scroller.clientWidth, GUTTER + lanes.size * laneWidth + 130);
  byId("lanes").replaceChildren();
  Object.assign(byId("lanes").style, { width: width + "px", paddingLeft: GUTTER - 4 + "px" });
  lanes.forEach((index, name) => element(byId("lanes"), "div", name).style.width = laneWidth + "px");
  Object.assign(byId("sheet").style, { width: width + "px", height: (shown.length + 1) * ROW + "px" });
  drawing.setAttribute("width", width);
}

function draw() {
  const first = Math.max(0, Math.floor(scroller.scrollTop / ROW) - OVERSCAN);
  const last = Math.min(shown.length, first + Math.ceil(scroller.clientHeight / ROW) + 2 * OVERSCAN);
  const top = first * ROW, bottom = last * ROW, width = drawing.getAttribute("width");
  const visible = shown.slice(first, last);
  drawing.replaceChildren();
  drawing.style.top = top + "px";
  drawing.setAttribute("height", bottom - top);
  drawing.setAttribute("viewBox", `0 ${top} ${width} ${bottom - top}`);
  visible.filter(index => index === selected || timeline.rows[index].kind === "FAILURE").forEach(index => shape("rect",
    { x: 0, y: yOf(index) - ROW / 2, width, height: ROW, class: timeline.rows[index].kind === "FAILURE" ? "broken" : "current" }));
  lanes.forEach((index, name) => shape("line", { x1: xOf(name), x2: xOf(name), y1: top, y2: bottom, class: "lane" }));
  for (const bar of timeline.bars) {
    const from = Math.max(top, yOf(bar.from)), to = Math.min(bottom, yOf(bar.to));
    if (from < to && lanes.has(bar.lane)) {
      shape("rect", { x: xOf(bar.lane) - (bar.holds ? 10 : 4), y: from, width: 5, height: to - from, rx: 2, class: bar.holds ? "hold" : "wait" });
    }
  }
  visible.map(index => [timeline.rows[index], yOf(index)]).filter(([row]) => row.kind === "MESSAGE").forEach(drawArrow);
  visible.forEach(index => {
    const row = timeline.rows[index], y = yOf(index) + 4;
    if (index === visible[0] || row.ms !== timeline.rows[shown[placeOf[index] - 1]].ms) {
      shape("text", { x: 6, y, class: "time" }, (row.ms / 1000).toFixed(3) + " s");
    }
    shape("text", { x: xOf(row.lane) + 8, y, class: row.kind }, row.text.split("\n")[0]);
  });
}

function drawArrow([row, y]) {
  const x = xOf(row.lane), fromX = xOf(row.from), side = fromX < x ? -1 : 1;
  const bend = fromX === x ? x + 24 : fromX;
  shape("path", { d: `M${fromX} ${yOf(row.sentAt)} Q${bend} ${y} ${x + side * 6} ${y}`, class: "arrow" });
  shape("path", { d: `M${x} ${y} l${side * 7} -3 v6 z`, class: "head" });
}

function showScreens() {
  const latest = new Map(timeline.screens.map(([, terminal]) => [terminal, []]));
  timeline.screens.filter(([row]) => row <= selected).forEach(([, terminal, rows]) => latest.set(terminal, rows));
  byId("screens").replaceChildren();
  latest.forEach((rows, terminal) => {
    element(byId("screens"), "h2", "Screen of " + terminal);
    element(byId("screens"), "pre", rows.map(index => timeline.screenRows[index]).join("\n")).className = "screen";
  });
}

function showQueues() {
  const objects = new Map();
  const of = name => objects.get(name) ?? objects.set(name, { level: "", holder: "", waiters: [] }).get(name);
  timeline.levels.filter(([row]) => row <= selected).forEach(([, object, text]) => of(object).level = text);
  timeline.bars.filter(bar => bar.from <= selected && selected < bar.to)
    .forEach(bar => bar.holds ? of(bar.object).holder = "held by " + bar.lane : of(bar.object).waiters.push(bar));
  const rank = bar => bar.ranks.findLast(([row]) => row <= selected)?.[1] ?? 0;
  byId("queues").replaceChildren();
  objects.forEach(({ level, holder, waiters }, name) => {
    const names = waiters.sort((a, b) => rank(a) - rank(b)).map(bar => bar.what ? `${bar.lane} (${bar.what})` : bar.lane);
    const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : "";
    const line = element(byId("queues"), "tr", "");
    element(line, "td", name);
    element(line, "td", [level, holder, names.length ? "waiting: " + names.slice(0, MOST_LISTED).join(", ") + more : ""].filter(Boolean).join("; "));
  });
  if (objects.size === 0) element(element(byId("queues"), "tr", ""), "td", "Nobody waits or holds.").style.fontWeight = "normal";
}

function select(place) {
  if (shown.length === 0) return;
  selected = shown[Math.max(0, Math.min(shown.length - 1, place))];
  const row = timeline.rows[selected], y = yOf(selected), view = scroller.clientHeight - byId("lanes").offsetHeight;
  if (y < scroller.scrollTop + ROW || y > scroller.scrollTop + view - ROW) scroller.scrollTop = y - view / 2;
  const cut = timeline.dropped ? ` (${timeline.dropped} later ones are not drawn)` : "";
  byId("position").textContent = `Step ${selected + 1} of ${timeline.rows.length}${cut}, at ${(row.ms / 1000).toFixed(3)} s`;
  byId("selected").textContent = row.kind === "MESSAGE" ? `${row.lane} gets ${row.text} from ${row.from}`
    : row.kind === "EVENT" || row.kind === "DETAIL" ? `${row.lane} ${row.text}` : row.text.split("\n")[0];
  showScreens();
  showQueues();
  draw();
}

const failureOf = each => each.rows.findLast(row => row.kind === "FAILURE");

function selectFromAddress() {
  const asked = /^#step=(\d+)$/.exec(location.hash);
  select(asked ? placeOf[Math.max(0, Math.min(asked[1], placeOf.length) - 1)] : failureOf(timeline) ? shown.length - 1 : 0);
}

function open(index) {
  timeline = timelines[index];
  document.title = byId("title").textContent = timeline.title;
  byId("failure").hidden = !failureOf(timeline);
  byId("failure").textContent = failureOf(timeline)?.text ?? "";
  layOut();
  selectFromAddress();
}

timelines.forEach(each => element(byId("schedule"), "option",
  `${failureOf(each) ? "fails" : "holds"}: ${each.title}: ${each.outcome || "no results"}`.slice(0, 200)));
byId("schedule").hidden = timelines.length < 2;
byId("schedule").onchange = event => open(event.target.selectedIndex);
byId("messages").onchange = window.onresize = () => { layOut(); select(placeOf[selected]); };
byId("sheet").onclick = event => select(Math.floor((event.clientY - byId("sheet").getBoundingClientRect().top) / ROW));
window.onhashchange = selectFromAddress;
scroller.onscroll = draw;
scroller.onkeydown = event => {
  const page = Math.floor(scroller.clientHeight / ROW);
  const move = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity }[event.key];
  if (move) {
    event.preventDefault();
    select(placeOf[selected] + move);
  }
};
open(0);
scroller.focus();

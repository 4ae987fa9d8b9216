// The page around the drawing: the choice of schedule and row, the panel beside it, and the view of outcomes.
const MOST_LISTED = 20, MOST_OUTCOMES = 200;
const SET_UP = /^line \d+: (mailbox|semaphore|region|segment|job|task|terminal|connection|variable|let|always|sometimes)\s/i;
const data = JSON.parse(byId("data").textContent);
const timelines = data.timelines.map(each => {
  const rows = each.rows.map(([kind, ms, lane, text, from, sentAt]) => ({ kind, ms, lane, text, from, sentAt }));
  const bars = each.bars.map(([lane, object, what, holds, from, to, ranks]) => ({ lane, object, what, holds, from, to, ranks }));
  const setUpRows = SET_UP.test(rows[0]?.text) ? rows.findIndex(row => row.kind === "STATEMENT" && !SET_UP.test(row.text)) : 0;
  return { ...each, rows, bars, setUpRows: Math.max(0, setUpRows), failure: rows.findLast(row => row.kind === "FAILURE") };
});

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
  const isBusy = ([, object]) => object.holder !== "" || object.waiters.length > 0;
  [...objects].sort((a, b) => isBusy(b) - isBusy(a) || compareNames(a[0], b[0])).forEach(([name, { level, holder, waiters }]) => {
    const names = waiters.sort((a, b) => rank(a) - rank(b)).map(bar => bar.what ? `${bar.lane} (${bar.what})` : bar.lane);
    const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : "";
    const line = element(byId("queues"), "tr", "");
    element(line, "td", name);
    element(line, "td", [level, holder, names.length ? "waiting: " + names.slice(0, MOST_LISTED).join(", ") + more : ""].filter(Boolean).join("; "));
  });
  if (objects.size === 0) element(element(byId("queues"), "tr", ""), "td", "None has anything to show yet.").style.fontWeight = "normal";
}

function select(place) {
  if (shown.length === 0) return;
  selected = shown[Math.max(0, Math.min(shown.length - 1, place))];
  const row = timeline.rows[selected], y = yOf(selected), view = scroller.clientHeight - byId("lanes").offsetHeight;
  if (y < scroller.scrollTop + ROW || y > scroller.scrollTop + view - ROW) scroller.scrollTop = y - view * 0.7;
  const x = xOf(row.lane) - scroller.scrollLeft;
  if (row.lane !== "script" && (x < GUTTER || x > scroller.clientWidth - 20)) scroller.scrollLeft += x - scroller.clientWidth / 2;
  const cut = timeline.dropped ? ` (${timeline.dropped} later ones are not drawn)` : "";
  byId("position").textContent = `Step ${selected + 1} of ${timeline.rows.length}${cut}, at ${(row.ms / 1000).toFixed(3)} s`;
  byId("selected").textContent = row.kind === "MESSAGE" ? `${row.lane} gets ${row.text} from ${row.from}`
    : row.kind === "FAILURE" ? "The run fails." : row.kind === "STATEMENT" ? row.text : `${row.lane} ${row.text}`;
  showScreens();
  showQueues();
  draw();
}

// A failure opens where it happened, and any other run where its set-up ends.
function open(index, step) {
  timeline = timelines[index];
  byId("schedule").selectedIndex = index;
  document.title = byId("title").textContent = timeline.title;
  byId("failure").hidden = !timeline.failure;
  byId("failure").textContent = timeline.failure?.text ?? "";
  const end = timeline.rows.length - 1;
  const row = step ? Math.min(step - 1, end) : timeline.failedAt >= 0 ? timeline.failedAt : timeline.failure ? end : timeline.setUpRows;
  byId("set-up").parentElement.hidden = timeline.setUpRows === 0;
  byId("set-up").checked ||= row < timeline.setUpRows;
  layOut();
  select(placeOf[row]);
}

function showFrequencies([title, summary, schedules, outcomes]) {
  const number = count => count.toLocaleString("en");
  element(byId("frequencies"), "h2", `${title} ${summary}`);
  const table = element(byId("frequencies"), "table", "");
  const listed = outcomes.filter(([, , , drawn], index) => index < MOST_OUTCOMES || drawn >= 0);
  const rest = schedules - listed.reduce((sum, [, , count]) => sum + count, 0);
  const rows = rest > 0 ? [...listed, ["(rarer outcomes)", false, rest, -1]] : listed;
  const most = Math.max(...rows.map(([, , count]) => count));
  for (const [outcome, fails, count, drawn] of rows) {
    const line = element(table, "tr", "", fails ? "fails" : "");
    const text = (fails ? "FAILS: " : "") + (outcome || "(nothing recorded)").slice(0, 400);
    element(line, "td", number(count), "count");
    element(line, "td", (100 * count / schedules).toFixed(1) + "%", "count");
    element(element(line, "td", "", "share"), "div", "").style.width = 100 * count / most + "%";
    const cell = element(line, "td", drawn < 0 ? text : "", "outcome");
    if (drawn >= 0) element(cell, "a", text).href = "#schedule=" + (drawn + 1);
  }
}

// The address may say #outcomes, or #schedule=N, #step=N or both, joined by &.
function followAddress() {
  const asked = new URLSearchParams(location.hash.slice(1)), whole = name => Math.max(0, parseInt(asked.get(name)) || 0);
  document.body.classList.toggle("outcomes", asked.has("outcomes") || timelines.length === 0);
  const index = whole("schedule") ? Math.min(whole("schedule"), timelines.length) - 1 : Math.max(0, byId("schedule").selectedIndex);
  if (timelines.length > 0) open(index, whole("step"));
  scroller.focus();
}

function nameOf(each, index) {
  const file = timelines.some(other => other.title !== each.title) ? each.title.split("/").pop() + " " : "";
  const how = each.failure ? "fails: " + [problemOf(each.failure), each.outcome].filter(Boolean).join("; ")
    : "holds" + (each.outcome && ": " + each.outcome);
  return `${index + 1}. ${file}${how}`.slice(0, 200);
}

timelines.forEach((each, index) => element(byId("schedule"), "option", nameOf(each, index)));
data.searches.forEach(showFrequencies);
byId("schedule").hidden = timelines.length < 2;
byId("views").hidden = data.searches.length === 0;
byId("to-timeline").onclick = () => location.hash = "timeline";
byId("to-outcomes").onclick = () => location.hash = "outcomes";
byId("schedule").onchange = event => location.hash = "schedule=" + (event.target.selectedIndex + 1);
byId("messages").onchange = byId("set-up").onchange = window.onresize = () => { layOut(); select(placeOf[selected]); };
byId("sheet").onclick = event => select(Math.floor((event.clientY - byId("sheet").getBoundingClientRect().top) / ROW));
window.onhashchange = followAddress;
scroller.onscroll = draw;
scroller.onkeydown = event => {
  const page = Math.floor(scroller.clientHeight / ROW);
  const move = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity }[event.key];
  if (move) {
    event.preventDefault();
    select(placeOf[selected] + move);
  }
};
followAddress();

// The states, the graph and the table. They show the page of states that holds the current one.

const PAGE = 30;
const NEIGHBOURS = 14;
const hasWholeGraph = byId("picture").childElementCount > 0;
let shownPage = -1;
let currentState = 0;

/** For each state, those with a transition to it. @type {number[][]} */
const sources = data.states.map(() => []);
data.states.forEach((_, state) => groups(state, 2, 2).forEach(([, next]) => sources[next].push(state)));

/** @param {Node[]} parts */
function separated(parts, between = ", ") {
  return parts.flatMap((part, index) => (index === 0 ? [part] : [between, part]));
}

/** @param {number} state */
function stateCard(state) {
  const sets = data.lists[data.states[state][1]];
  const items = groups(state, 0, 3).map(([production, dot, inKernel], index) => {
    const lookaheads = data.lists[sets[index]]?.map((terminal) => data.names[terminal]).join("/");
    const after = html("span", { class: "lookaheads" }, [lookaheads === undefined ? "" : `, ${lookaheads}`]);
    return html("div", { class: inKernel ? "kernel" : "closure" }, [showProduction(production, dot), after]);
  });
  const conflicts = [...row(state)].filter(([, cell]) => cell.length > 1).map(([symbol]) => data.names[symbol]);
  const moves = groups(state, 2, 2).map(([symbol, next]) => stateLink(next, `${data.names[symbol]}\u00a0→\u00a0${next}`));
  const from = sources[state].slice(0, PAGE).map((source) => stateLink(source));
  return html("article", { id: `state-${state}`, class: "card", tabindex: -1 }, [
    html("h3", {}, [`State ${state}`]),
    html("div", { class: "items" }, items),
    conflicts.length ? html("p", { class: "bad" }, [`Conflict on ${conflicts.join(", ")}`]) : "",
    moves.length ? html("p", {}, ["On ", ...separated(moves)]) : "",
    from.length ? html("p", { class: "soft" }, ["From ", ...separated(from), sources[state].length > PAGE ? ", …" : ""]) : "",
  ]);
}

/** @param {Action} action @param {number} symbol */
function entry(action, symbol) {
  if ("shift" in action) return stateLink(action.shift, `${symbol < data.terminals ? "s" : ""}${action.shift}`);
  return html("span", { title: showProduction(action.reduce) }, [action.reduce === 0 ? "acc" : `r${action.reduce}`]);
}

/** Some rows. If the columns are many, it leaves out those that are empty, but for `kept`. @param {number[]} states @param {number | null} [kept] */
function tableOf(states, kept) {
  const [rows, all] = [states.map(row), range(0, data.terminals + data.rules)];
  const columns = all.filter((symbol) => all.length <= 16 || symbol === kept || rows.some((cells) => cells.has(symbol)));
  const firstGoto = columns.find((symbol) => symbol >= data.terminals);
  /** @param {number} symbol */
  const edge = (symbol) => (symbol === firstGoto ? "edge" : "");
  const body = states.map((state, index) => {
    const cells = columns.map((symbol) => {
      const cell = rows[index].get(symbol) ?? [];
      const attributes = { class: `${edge(symbol)} ${cell.length > 1 ? "conflict" : ""}`, "data-cell": `${state} ${symbol}` };
      return html("td", attributes, separated(cell.map((action) => entry(action, symbol)), "/"));
    });
    return html("tr", {}, [html("th", { scope: "row" }, [stateLink(state)]), ...cells]);
  });
  const heading = columns.map((symbol) => html("th", { scope: "col", class: edge(symbol) }, [data.names[symbol]]));
  return html("table", { class: "cells" }, [html("thead", {}, [html("tr", {}, [html("th", {}, ["state"]), ...heading])]), html("tbody", {}, body)]);
}

/** A state between some of its neighbours, for graphs that are too large to draw whole. @param {number} state */
function neighbourhood(state) {
  const sides = [sources[state], [state], groups(state, 2, 2).map(([, next]) => next)];
  const height = Math.max(...sides.map((side) => Math.min(side.length, NEIGHBOURS + 1))) * 34 + 10;
  const picture = shrinkable(svg("svg", { class: "tree", width: 1100, height }));
  sides.forEach((side, column) => {
    const [shown, x] = [side.slice(0, NEIGHBOURS + 1), 170 + column * 380];
    shown.forEach((other, index) => {
      const [y, [production, dot]] = [height / 2 + (index - (shown.length - 1) / 2) * 34, groups(other, 0, 3)[0]];
      const whole = index < NEIGHBOURS ? `${other}: ${showProduction(production, dot)}` : `… ${side.length - NEIGHBOURS} more`;
      const near = whole.replace(/: .*?(\S*) ?•( ?\S*).*/, ": $1 •$2");
      const label = [whole, near].find((text) => text.length <= 38) ?? `${near.slice(0, 37)}…`;
      const [from, to] = [x + (1 - column) * 160, 550 - (1 - column) * 160];
      if (column !== 1) picture.append(svg("path", { d: `M${from} ${y}C${to} ${y} ${from} ${height / 2} ${to} ${height / 2}` }));
      const box = [svg("title", {}, [whole]), svg("rect", { x: x - 160, y: y - 13, width: 320, height: 26, rx: 6 }), svg("text", { x, y: y + 4.5 }, [label])];
      picture.append(svg("g", { "data-state": other }, box));
    });
  });
  return picture;
}

/** @param {string} selector */
function mark(selector) {
  document.querySelectorAll(":is(#cards, #picture, #grid, #row) .now").forEach((element) => element.classList.remove("now"));
  document.querySelectorAll(selector).forEach((element) => element.classList.add("now"));
}

/** Makes a state the current one, and with `symbol` one of its cells. @param {number} state @param {number | null} [symbol] */
function select(state, symbol) {
  currentState = Math.max(0, Math.min(Math.trunc(state) || 0, data.states.length - 1));
  const page = Math.floor(currentState / PAGE);
  if (page !== shownPage) {
    const states = range(page * PAGE, Math.min((page + 1) * PAGE, data.states.length));
    byId("cards").replaceChildren(...states.map(stateCard));
    byId("grid").replaceChildren(tableOf(states));
    shownPage = page;
  }
  if (!hasWholeGraph) byId("picture").replaceChildren(neighbourhood(currentState));
  byId("picture").querySelectorAll("[data-state]").forEach((box) => filled(box, { tabindex: 0, role: "link" }, []));
  document.querySelectorAll(".pager input").forEach((box) => (/** @type {HTMLInputElement} */ (box).value = String(currentState)));
  mark(`#state-${currentState}, [data-state="${currentState}"], [data-cell="${currentState} ${symbol}"]`);
}

function followLink() {
  const state = /^#state-(\d+)$/.exec(location.hash)?.[1];
  if (state === undefined) return;
  select(Number(state));
  byId(`state-${currentState}`).scrollIntoView();
  byId(`state-${currentState}`).focus();
}

/** @param {Event} event */
function pickInGraph(event) {
  const state = /** @type {Element} */ (event.target).closest("[data-state]")?.getAttribute("data-state");
  if (!state || (event instanceof KeyboardEvent && event.key !== "Enter")) return;
  if (hasWholeGraph) {
    location.hash = `#state-${state}`;
  } else {
    select(Number(state));
    /** @type {SVGElement} */ (byId("picture").querySelector(".now")).focus();
  }
}

for (const pager of data.states.length > PAGE ? document.querySelectorAll(".pager") : []) {
  const box = /** @type {HTMLInputElement} */ (html("input", { type: "number", min: 0, max: data.states.length - 1 }));
  box.addEventListener("change", () => select(Number(box.value)));
  const [before, after] = [-1, 1].map((way) => {
    const button = html("button", {}, [way < 0 ? `← ${PAGE} back` : `${PAGE} on →`]);
    button.addEventListener("click", () => select((shownPage + way) * PAGE));
    return button;
  });
  pager.append(before, after, html("label", {}, ["State ", box]), html("span", { class: "soft" }, [`of 0 to ${data.states.length - 1}`]));
}
const longest = data.productions.reduce((most, _, production) => Math.max(most, showProduction(production).length), 0);
document.body.style.setProperty("--card-width", longest > 30 ? "30rem" : "15rem");
byId("picture").querySelectorAll("svg").forEach(shrinkable);
byId("picture").addEventListener("click", pickInGraph);
byId("picture").addEventListener("keydown", pickInGraph);
addEventListener("hashchange", followLink);
// A link to the place that the address already names fires no event.
addEventListener("click", (event) => /** @type {Element} */ (event.target).closest("a")?.getAttribute("href") === location.hash && followLink());

// The states, the graph and the table. They show the page of states that holds the current one.

const STATES_PER_PAGE = 30;
/** A grammar with a longer production gets wide cards. */
const MAX_NARROW_PRODUCTION = 30;

const hasWholeGraph = byId("picture").childElementCount > 0;
const lastState = data.states.length - 1;
let shownPage = -1;
let currentState = 0;

/** @param {number} state */
function itemLines(state) {
  return itemsOf(state).map(({ production, dot, inKernel, lookaheads }) => {
    const names = lookaheads?.map((terminal) => data.names[terminal]);
    const after = html("span", { class: "lookaheads" }, [names ? `, ${names.join("/")}` : ""]);
    const kind = inKernel ? "kernel" : "closure";
    return html("div", { class: kind }, [showProduction(production, dot), after]);
  });
}

/** @param {number} state */
function stateCard(state) {
  const card = html("article", { id: `state-${state}`, class: "card", tabindex: -1 }, [
    html("h3", {}, [`State ${state}`]),
    html("div", { class: "items" }, itemLines(state)),
  ]);
  const contested = [...row(state)].filter(([, cell]) => cell.length > 1);
  /** @param {boolean} wantsForks */
  const names = (wantsForks) => {
    const own = contested.filter(([symbol]) => isFork(state, symbol) === wantsForks);
    return own.map(([symbol]) => data.names[symbol]).join(", ");
  };
  if (names(false)) card.append(html("p", { class: "bad" }, [`Conflict on ${names(false)}`]));
  if (names(true)) card.append(html("p", {}, [`Lookahead decides on ${names(true)}`]));
  const moves = transitionsOf(state).map(({ symbol, next }) => {
    return stateLink(next, `${data.names[symbol]}\u00a0→\u00a0${next}`);
  });
  if (moves.length > 0) card.append(html("p", {}, ["On ", ...separated(moves)]));
  const from = sources[state].slice(0, STATES_PER_PAGE).map((source) => stateLink(source));
  if (from.length > 0) {
    const more = sources[state].length > from.length ? ", …" : "";
    card.append(html("p", { class: "soft" }, ["From ", ...separated(from), more]));
  }
  return card;
}

/** @param {number} page */
function showPage(page) {
  const first = page * STATES_PER_PAGE;
  const states = range(first, Math.min(first + STATES_PER_PAGE, data.states.length));
  byId("cards").replaceChildren(...states.map(stateCard));
  byId("grid").replaceChildren(tableOf(states));
  shownPage = page;
}

/** @param {string[]} selectors */
function markOnly(selectors) {
  for (const element of document.querySelectorAll(":is(#cards, #picture, #grid, #row) .now")) {
    element.classList.remove("now");
  }
  for (const element of document.querySelectorAll(selectors.join())) element.classList.add("now");
}

/**
 * Makes a state the current one, and with `symbol` one of its cells.
 * @param {number} wanted @param {number | null} [symbol]
 */
function select(wanted, symbol) {
  const state = clamp(Math.trunc(wanted) || 0, lastState);
  currentState = state;
  const page = Math.floor(state / STATES_PER_PAGE);
  if (page !== shownPage) showPage(page);
  if (!hasWholeGraph) byId("picture").replaceChildren(neighbourhood(state));
  for (const box of byId("picture").querySelectorAll("[data-state]")) {
    filled(box, { tabindex: 0, role: "link" }, []);
  }
  for (const box of document.querySelectorAll(".pager input")) {
    /** @type {HTMLInputElement} */ (box).value = String(state);
  }
  markOnly([`#state-${state}`, `[data-state="${state}"]`, `[data-cell="${state} ${symbol}"]`]);
}

function followLink() {
  const state = /^#state-(\d+)$/.exec(location.hash)?.[1];
  if (state === undefined) return;
  select(Number(state));
  byId(`state-${currentState}`).scrollIntoView();
  byId(`state-${currentState}`).focus();
}

/** A link to the place that the address already names fires no other event. @param {Event} event */
function followSameLink(event) {
  const link = /** @type {Element} */ (event.target).closest("a");
  if (link?.getAttribute("href") === location.hash) followLink();
}

/** @param {Event} event */
function pickInGraph(event) {
  const box = /** @type {Element} */ (event.target).closest("[data-state]");
  const state = box?.getAttribute("data-state");
  if (!state || (event instanceof KeyboardEvent && event.key !== "Enter")) return;
  if (hasWholeGraph) {
    location.hash = `#state-${state}`;
  } else {
    select(Number(state));
    /** @type {SVGElement} */ (byId("picture").querySelector(".now")).focus();
  }
}

/** @param {string} label @param {number} pages */
function pageButton(label, pages) {
  const button = html("button", {}, [label]);
  button.addEventListener("click", () => select((shownPage + pages) * STATES_PER_PAGE));
  return button;
}

/** @param {Element} pager */
function fillPager(pager) {
  const box = html("input", { type: "number", min: 0, max: lastState });
  box.addEventListener("change", () => select(Number(/** @type {HTMLInputElement} */ (box).value)));
  pager.append(
    pageButton(`← ${STATES_PER_PAGE} back`, -1),
    pageButton(`${STATES_PER_PAGE} on →`, 1),
    html("label", {}, ["State ", box]),
    html("span", { class: "soft" }, [`of 0 to ${lastState}`]),
  );
}

if (data.states.length > STATES_PER_PAGE) document.querySelectorAll(".pager").forEach(fillPager);
const isWide = data.productions.some((_, production) => {
  return showProduction(production).length > MAX_NARROW_PRODUCTION;
});
document.body.style.setProperty("--card-width", isWide ? "30rem" : "15rem");
byId("picture").querySelectorAll("svg").forEach(shrinkable);
byId("picture").addEventListener("click", pickInGraph);
byId("picture").addEventListener("keydown", pickInGraph);
addEventListener("hashchange", followLink);
addEventListener("click", followSameLink);

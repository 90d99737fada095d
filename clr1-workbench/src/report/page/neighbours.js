// A state between some of its neighbours, for graphs that are too large to draw whole.

/** The most predecessors, and the most successors. */
const MAX_NEIGHBOURS = 14;
/** The most characters in a box. */
const MAX_LABEL = 38;
/** In pixels. */
const GRAPH = { width: 1100, columnGap: 380, rowGap: 34, boxWidth: 320, boxHeight: 26 };

/** For each state, those with a transition to it. @type {number[][]} */
const sources = data.states.map(() => []);
for (const state of data.states.keys()) {
  for (const { next } of transitionsOf(state)) sources[next].push(state);
}

/** An item, or what is around its dot if that is too long. @param {string} whole */
function shortLabel(whole) {
  if (whole.length <= MAX_LABEL) return whole;
  const near = whole.replace(/: .*?(\S*) ?•( ?\S*).*/, ": $1 •$2");
  return near.length <= MAX_LABEL ? near : `${near.slice(0, MAX_LABEL - 1)}…`;
}

/** @param {number} state @param {string} text @param {number} x @param {number} y */
function stateBox(state, text, x, y) {
  const { boxWidth: width, boxHeight: height } = GRAPH;
  return svg("g", { "data-state": state }, [
    svg("title", {}, [text]),
    svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 6 }),
    svg("text", { x, y: y + BASELINE }, [shortLabel(text)]),
  ]);
}

/**
 * `side` is -1 for the predecessors, 0 for the state itself and 1 for the successors.
 * @param {Element} picture @param {number[]} states @param {number} side @param {number} middle
 */
function drawColumn(picture, states, side, middle) {
  const shown = states.slice(0, MAX_NEIGHBOURS + 1);
  const x = GRAPH.width / 2 + side * GRAPH.columnGap;
  const from = x - (side * GRAPH.boxWidth) / 2;
  const to = (GRAPH.width + side * GRAPH.boxWidth) / 2;
  for (const [index, state] of shown.entries()) {
    const y = middle + (index - (shown.length - 1) / 2) * GRAPH.rowGap;
    if (side !== 0) {
      picture.append(
        svg("path", { d: `M${from} ${y}C${to} ${y} ${from} ${middle} ${to} ${middle}` }),
      );
    }
    const [{ production, dot }] = itemsOf(state);
    const item = `${state}: ${showProduction(production, dot)}`;
    const more = `… ${states.length - MAX_NEIGHBOURS} more`;
    picture.append(stateBox(state, index < MAX_NEIGHBOURS ? item : more, x, y));
  }
}

/** @param {number} state */
function neighbourhood(state) {
  const successors = transitionsOf(state).map(({ next }) => next);
  const rows = Math.min(Math.max(sources[state].length, 1, successors.length), MAX_NEIGHBOURS + 1);
  const height = rows * GRAPH.rowGap + 10;
  const picture = shrinkable(svg("svg", { class: "tree", width: GRAPH.width, height }));
  drawColumn(picture, sources[state], -1, height / 2);
  drawColumn(picture, [state], 0, height / 2);
  drawColumn(picture, successors, 1, height / 2);
  return picture;
}

// @ts-check
// The data, and small helpers. The page's scripts are joined into one module, in this order:
// common, trees, states, conflicts, parser, stepper. A grammar's text only ever enters as text nodes.

/**
 * @typedef {{ symbol: number, children: number[] | null, text?: string }} TreeNode A leaf has no list.
 * @typedef {{ nodes: TreeNode[], root: number, focus: number, point: number }} Example
 * @typedef {{ title: string, tree: Example }} Reading
 * @typedef {{ message: string, state: number | null, choices: string[], notes: string[], helps: string[], readings: Reading[] }} Conflict
 * @typedef {[terminal: number | null, rank: number]} Match A skip has no terminal.
 * @typedef {{ takesNames: boolean, ranges: number[], classes: number[], starts: number[], moves: Record<number, number>[], matches: Match[][] }} Scanner
 * @typedef {{ shift: number } | { reduce: number }} Action Production 0 stands for accepting.
 */

/**
 * Symbols are numbers: the terminals, of which the last is `$`, and then the nonterminals. A production
 * is its left side and then its right. A state is four numbers of `lists`, which hold: its items, as
 * production, dot and whether in the kernel; each item's lookaheads, as further lists; its transitions,
 * as symbol and state; and its reductions, as production and list of terminals.
 * @type {{ names: string[], terminals: number, rules: number, productions: number[][], states: number[][],
 *   lists: number[][], scanner: Scanner, conflicts: Conflict[], example: string }}
 */
const data = JSON.parse(byId("data").textContent ?? "");
const END = data.terminals - 1;

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/**
 * @template {Element} E
 * @param {E} element @param {Record<string, string | number>} attributes @param {(Node | string)[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) element.append(child);
  return element;
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function html(tag, attributes = {}, children = []) {
  return filled(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function svg(tag, attributes = {}, children = []) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {number} from @param {number} to */
function range(from, to) {
  return Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
}

/** One of a state's lists, in groups. @param {number} state @param {number} part @param {number} size */
function groups(state, part, size) {
  const list = data.lists[data.states[state][part]];
  return range(0, list.length / size).map((index) => list.slice(index * size, (index + 1) * size));
}

/** Each symbol's entries. The first is yacc's choice. @param {number} state */
function row(state) {
  /** @type {Map<number, Action[]>} */
  const cells = new Map();
  for (const [symbol, shift] of groups(state, 2, 2)) cells.set(symbol, [{ shift }]);
  for (const [reduce, terminals] of groups(state, 3, 2)) {
    for (const symbol of data.lists[terminals]) cells.set(symbol, [...(cells.get(symbol) ?? []), { reduce }]);
  }
  return cells;
}

/** @param {number} symbol */
function kindOf(symbol) {
  return symbol < data.terminals ? "terminal" : "nonterminal";
}

/** @param {number} production @param {number} [dot] */
function showProduction(production, dot) {
  const [left, ...right] = data.productions[production].map((symbol) => data.names[symbol]);
  if (dot !== undefined) right.splice(dot, 0, "•");
  return `${left} → ${right.join(" ") || "ε"}`;
}

/** @param {number} state @param {string} text */
function stateLink(state, text = String(state)) {
  return html("a", { href: `#state-${state}` }, [text]);
}

/** Lets a picture shrink to fit its box, but not past what can be read. @param {Element} picture */
function shrinkable(picture) {
  const [width, height] = ["width", "height"].map((name) => Number(picture.getAttribute(name)));
  const style = `max-width:100%;max-height:100%;min-width:${width * 0.68}px;min-height:${height * 0.68}px`;
  return filled(picture, { viewBox: `0 0 ${width} ${height}`, style }, []);
}

/** Brings an element into view in a box, and leaves the page where it is. @param {Element} box @param {Element | null} element */
function centre(box, element) {
  if (!element) return;
  const [outer, inner] = [box.getBoundingClientRect(), element.getBoundingClientRect()];
  box.scrollBy(inner.x + inner.width / 2 - outer.x - outer.width / 2, inner.y + inner.height / 2 - outer.y - outer.height / 5);
}

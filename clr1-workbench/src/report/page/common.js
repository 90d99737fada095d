// @ts-check
// The data, and small helpers. The page's scripts are joined into one module, in the order that
// `html.rs` gives. A grammar's text only ever enters the page as text nodes.

/**
 * @typedef {object} TreeNode
 * @property {number} symbol
 * @property {number[] | null} children A leaf has no list.
 * @property {string} [text]
 *
 * @typedef {{ nodes: TreeNode[], root: number, focus: number, point: number }} Example
 * @typedef {{ title: string, tree: Example }} Reading
 *
 * @typedef {object} Conflict
 * @property {string} message
 * @property {number | null} state
 * @property {string[]} choices
 * @property {string[]} notes
 * @property {string[]} helps
 * @property {Reading[]} readings
 *
 * @typedef {object} Starts The states from which the scanner looks for each kind of token.
 * @property {number} ordinary
 * @property {number} withoutSkips
 * @property {number} literals The contextual ones.
 * @property {[terminal: number, state: number][]} patterns The contextual ones.
 *
 * @typedef {object} Scanner
 * @property {string[]} caveats The ways in which the grammar is beyond this page.
 * @property {number[]} ranges The first code point of each range.
 * @property {number[]} classes The class of each range.
 * @property {Starts} starts
 * @property {Record<number, number>[]} moves For each state, the next one by the class.
 * @property {[terminal: number | null, rank: number][][]} matches A skip has no terminal.
 *
 * @typedef {object} Data
 * @property {string[]} names Of the terminals, of which the last is `$`, then the nonterminals.
 * @property {number} terminals
 * @property {number} rules
 * @property {number[][]} productions Each is its left side and then its right side.
 * @property {number[][]} states Each is the numbers of four `lists`.
 * @property {number[][]} lists
 * @property {Record<string, (number | null)[]>} forks See `choicesOf`.
 * @property {Scanner} scanner
 * @property {Conflict[]} conflicts
 * @property {string} example
 *
 * @typedef {{ shift: number } | { reduce: number }} Action
 * @typedef {Record<string, string | number>} Attributes
 * @typedef {(Node | string)[]} Children
 */

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");
const END = data.terminals - 1;
/** A reduction by this production stands for accepting. */
const ACCEPT = 0;
/** The order of a state's lists. */
const LIST = { items: 0, lookaheads: 1, transitions: 2, reductions: 3 };
/** A picture shrinks to no less than this share of its size. */
const LEAST_SCALE = 0.68;

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/**
 * @template {Element} E
 * @param {E} element @param {Attributes} attributes @param {Children} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) element.append(child);
  return element;
}

/** @param {string} tag @param {Attributes} attributes @param {Children} children */
function html(tag, attributes = {}, children = []) {
  return filled(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Attributes} attributes @param {Children} children */
function svg(tag, attributes = {}, children = []) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} text */
function code(text) {
  return html("code", {}, [text]);
}

/** @param {Node[]} parts */
function separated(parts, between = ", ") {
  return parts.flatMap((part, index) => (index === 0 ? [part] : [between, part]));
}

/** @param {number} from @param {number} to */
function range(from, to) {
  return Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
}

/** @param {number} value @param {number} last */
function clamp(value, last) {
  return Math.max(0, Math.min(value, last));
}

/**
 * One of a state's lists, in groups of a size.
 * @param {number} state @param {number} which @param {number} size
 */
function groups(state, which, size) {
  const list = data.lists[data.states[state][which]];
  return range(0, list.length / size).map((index) => list.slice(index * size, (index + 1) * size));
}

/** Under LR(0) and SLR, an item has no lookaheads. @param {number} state */
function itemsOf(state) {
  const sets = data.lists[data.states[state][LIST.lookaheads]];
  return groups(state, LIST.items, 3).map(([production, dot, inKernel], index) => {
    const lookaheads = /** @type {number[] | undefined} */ (data.lists[sets[index]]);
    return { production, dot, inKernel: inKernel === 1, lookaheads };
  });
}

/** @param {number} state */
function transitionsOf(state) {
  return groups(state, LIST.transitions, 2).map(([symbol, next]) => ({ symbol, next }));
}

/** Whether lookahead decides a cell. @param {number} state @param {number} symbol */
function isFork(state, symbol) {
  return `${state} ${symbol}` in data.forks;
}

/**
 * The entries that a parser may take: those of a fork, the most preferred first, or else one.
 * @param {number} state @param {number} terminal @returns {Action[]}
 */
function choicesOf(state, terminal) {
  const cell = row(state).get(terminal) ?? [];
  if (!isFork(state, terminal)) return cell.slice(0, 1);
  return data.forks[`${state} ${terminal}`].map((own) => (own === null ? cell[0] : { reduce: own }));
}

/** Each symbol's entries. The first is yacc's choice. @param {number} state */
function row(state) {
  /** @type {Map<number, Action[]>} */
  const cells = new Map();
  for (const { symbol, next } of transitionsOf(state)) cells.set(symbol, [{ shift: next }]);
  for (const [reduce, terminals] of groups(state, LIST.reductions, 2)) {
    for (const terminal of data.lists[terminals]) {
      cells.set(terminal, [...(cells.get(terminal) ?? []), { reduce }]);
    }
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
  const width = Number(picture.getAttribute("width"));
  const height = Number(picture.getAttribute("height"));
  const least = `min-width:${width * LEAST_SCALE}px;min-height:${height * LEAST_SCALE}px`;
  const style = `max-width:100%;max-height:100%;${least}`;
  return filled(picture, { viewBox: `0 0 ${width} ${height}`, style }, []);
}

/**
 * Brings an element into view in a box, and leaves the page where it is.
 * @param {Element} box @param {Element | null} element
 */
function centre(box, element) {
  if (!element) return;
  const outer = box.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  const right = inner.x + inner.width / 2 - outer.x - outer.width / 2;
  const down = inner.y + inner.height / 2 - outer.y - outer.height / 5;
  box.scrollBy(right, down);
}

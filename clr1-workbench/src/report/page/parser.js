// The LR loop. It steps as `clr1 parse --trace` does.

const MAX_STEPS = 5000;
/** The node under the first state, and that of a reduction which is only tried. */
const NO_NODE = -1;

/**
 * @typedef {object} Stack Steps share what they leave alone.
 * @property {number} state
 * @property {number} node
 * @property {Stack | null} below
 *
 * @typedef {object} Step
 * @property {Stack} stack
 * @property {number} position The number of tokens that have been taken.
 * @property {number} built The number of nodes that have been built.
 * @property {Action | undefined} action An error has none.
 */

/** @param {Stack} stack @param {number | null} terminal */
function actionOn(stack, terminal) {
  return terminal === null ? undefined : row(stack.state).get(terminal)?.[0];
}

/**
 * The stack after a reduction, and the nodes that it took.
 * @param {Stack} stack @param {number} production @param {number} node
 */
function reduced(stack, production, node) {
  const [rule, ...right] = data.productions[production];
  const children = [];
  let below = stack;
  while (children.length < right.length) {
    children.push(below.node);
    below = /** @type {Stack} */ (below.below);
  }
  const [goto] = /** @type {{ shift: number }[]} */ (row(below.state).get(rule));
  return { stack: { state: goto.shift, node, below }, children: children.reverse() };
}

/** Whether the terminal can come next. @param {Stack} stack @param {number} terminal */
function canFollow(stack, terminal) {
  for (let step = 0; step < MAX_STEPS; step++) {
    const action = actionOn(stack, terminal);
    if (!action) return false;
    if ("shift" in action || action.reduce === ACCEPT) return true;
    stack = reduced(stack, action.reduce, NO_NODE).stack;
  }
  return false;
}

/**
 * Every step, up to acceptance, an error or the limit. Nodes are in the order in which they are
 * built.
 * @param {string} input
 */
function parse(input) {
  const reader = new Reader(input);
  /** @type {Step[]} */
  const steps = [];
  /** @type {TreeNode[]} */
  const nodes = [];
  /** @type {Stack} */
  let stack = { state: 0, node: NO_NODE, below: null };
  const scan = () => reader.next((terminal) => canFollow(stack, terminal));
  const tokens = [scan()];
  for (;;) {
    const position = tokens.length - 1;
    const { terminal, text } = tokens[position];
    const action = actionOn(stack, terminal);
    steps.push({ stack, position, built: nodes.length, action });
    if (!action || terminal === null || steps.length > MAX_STEPS) break;
    if ("shift" in action) {
      stack = { state: action.shift, node: nodes.length, below: stack };
      nodes.push({ symbol: terminal, children: null, text: text || "$" });
      tokens.push(scan());
    } else if (action.reduce === ACCEPT) {
      break;
    } else {
      const result = reduced(stack, action.reduce, nodes.length);
      nodes.push({ symbol: data.productions[action.reduce][0], children: result.children });
      stack = result.stack;
    }
  }
  while (tokens[tokens.length - 1].terminal !== END) tokens.push(reader.next(() => false));
  return { steps, nodes, tokens };
}

// The LR loop. It steps as `clr1 parse --trace` does.

const MAX_STEPS = 5000;
/** All the readings of one input together may take this many. */
const MAX_STEPS_OF_READINGS = 200 * MAX_STEPS;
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
 *
 * @typedef {{ choice: number, isLast: boolean }} Decision
 */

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
  const pending = [stack];
  for (let step = 0; step < MAX_STEPS && step < pending.length; step++) {
    for (const action of choicesOf(pending[step].state, terminal)) {
      if ("shift" in action || action.reduce === ACCEPT) return true;
      pending.push(reduced(pending[step], action.reduce, NO_NODE).stack);
    }
  }
  return false;
}

/**
 * The first reading that is accepted, or else the one that gets furthest. Inputs are short here, so
 * it goes back to the latest fork after each error, and starts again.
 * @param {string} input
 */
function parse(input) {
  /** @type {Decision[]} */
  const decisions = [];
  let best = parseBy(input, decisions);
  let latest = best;
  for (let spent = 0; spent < MAX_STEPS_OF_READINGS; spent += latest.steps.length) {
    if (latest.steps[latest.steps.length - 1].action) return latest;
    if (reach(latest.steps) > reach(best.steps)) best = latest;
    while (decisions.length > 0 && decisions[decisions.length - 1].isLast) decisions.pop();
    if (decisions.length === 0) break;
    decisions[decisions.length - 1].choice++;
    latest = parseBy(input, decisions);
  }
  return best;
}

/** @param {Step[]} steps */
function reach(steps) {
  return steps[steps.length - 1].position;
}

/**
 * Every step, up to acceptance, an error or the limit. Nodes are in the order in which they are
 * built. It makes the `decisions` at forks, and adds one for each further fork.
 * @param {string} input @param {Decision[]} decisions
 */
function parseBy(input, decisions) {
  let forks = 0;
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
    const choices = terminal === null ? [] : choicesOf(stack.state, terminal);
    /** @type {Action | undefined} */
    let action = choices[0];
    if (choices.length > 1) {
      const decision = (decisions[forks++] ??= { choice: 0, isLast: false });
      decision.isLast = decision.choice === choices.length - 1;
      action = choices[decision.choice];
    }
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

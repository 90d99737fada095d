// The scanner and the LR loop. They choose as `clr1 parse --trace` does.

const MAX_STEPS = 5000;
const MAX_CHARACTERS = 5000;

/**
 * @typedef {{ state: number, node: number, below: Stack | null }} Stack Steps share what they leave alone.
 * @typedef {{ terminal: number | null, text: string }} Token Text that is no token has no terminal.
 * @typedef {{ stack: Stack, position: number, built: number, action: Action | undefined }} Step
 * @typedef {{ end: number, terminal: number | null, rank: number }} Found
 */

/** @param {string} text */
function reader(text) {
  const { ranges, classes, starts, moves, matches } = data.scanner;
  const characters = [...text];
  const kinds = characters.map((character) => classes[ranges.findLastIndex((start) => start <= (character.codePointAt(0) ?? 0))]);
  let at = 0;
  /** @param {number} state */
  function matchesFrom(state) {
    const found = [];
    for (let end = at; (state = moves[state][kinds[end++]]) !== undefined; ) {
      for (const [terminal, rank] of matches[state]) found.push({ end, terminal, rank });
    }
    return found;
  }
  /** @param {(Found | undefined)[]} found */
  const best = (found) => found.filter((each) => each !== undefined).sort((left, right) => right.end - left.end || left.rank - right.rank).at(0);

  return /** @param {(terminal: number) => boolean} accepts @returns {Token} */ (accepts) => {
    /** @param {Found} found */
    const fits = ({ terminal }) => terminal !== null && accepts(terminal);
    while (at < characters.length) {
      const own = best(starts.slice(2).flatMap(matchesFrom).filter(fits));
      const ordinary = best(matchesFrom(starts[own ? 1 : 0]));
      const [start, found] = [at, best([own, ordinary && own?.end === ordinary.end && !fits(ordinary) ? undefined : ordinary])];
      at = found?.end ?? at + 1;
      while (!found && /[\p{L}\p{N}]/u.test(characters[at] ?? "")) at += 1;
      if (found?.terminal !== null) return { terminal: found?.terminal ?? null, text: characters.slice(start, at).join("") };
    }
    return { terminal: END, text: "" };
  };
}

/** The stack after a reduction, and the nodes that it took. @param {Stack} stack @param {number} production @param {number} node */
function reduced(stack, production, node) {
  const [rule, ...right] = data.productions[production];
  const children = right.map(() => {
    const child = stack.node;
    stack = /** @type {Stack} */ (stack.below);
    return child;
  });
  const [goto] = /** @type {{ shift: number }[]} */ (row(stack.state).get(rule));
  return { stack: { state: goto.shift, node, below: stack }, children: children.reverse() };
}

/** Whether the terminal can come next. @param {Stack} stack @param {number} terminal */
function canFollow(stack, terminal) {
  for (let step = 0; step < MAX_STEPS; step++) {
    const action = row(stack.state).get(terminal)?.[0];
    if (!action || "shift" in action || action.reduce === 0) return action !== undefined;
    stack = reduced(stack, action.reduce, -1).stack;
  }
  return false;
}

/** Every step, up to acceptance, an error or the limit. Nodes are in the order in which they are built. @param {string} text */
function parse(text) {
  const next = reader(text);
  const [steps, nodes] = [/** @type {Step[]} */ ([]), /** @type {TreeNode[]} */ ([])];
  /** @type {Stack} */
  let stack = { state: 0, node: -1, below: null };
  const tokens = [next((terminal) => canFollow(stack, terminal))];
  for (;;) {
    const { terminal, text } = tokens[tokens.length - 1];
    const action = terminal === null ? undefined : row(stack.state).get(terminal)?.[0];
    steps.push({ stack, position: tokens.length - 1, built: nodes.length, action });
    if (!action || terminal === null || steps.length > MAX_STEPS) break;
    if ("shift" in action) {
      stack = { state: action.shift, node: nodes.push({ symbol: terminal, children: null, text: text || "$" }) - 1, below: stack };
      tokens.push(next((terminal) => canFollow(stack, terminal)));
    } else if (action.reduce === 0) {
      break;
    } else {
      const result = reduced(stack, action.reduce, nodes.length);
      nodes.push({ symbol: data.productions[action.reduce][0], children: result.children });
      stack = result.stack;
    }
  }
  while (tokens[tokens.length - 1].terminal !== END) tokens.push(next(() => false));
  return { steps, nodes, tokens };
}

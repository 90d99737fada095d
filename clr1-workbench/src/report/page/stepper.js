// Steps forward and back through a parse.

const MAX_CHARACTERS = 5000;
/** The most symbols that are shown of the stack, of the input and of a list of tokens. */
const MAX_SHOWN = 40;
/** `distance` is the number of steps that each goes. */
const BUTTONS = [
  { id: "first", key: "Home", distance: -Infinity },
  { id: "back", key: "ArrowLeft", distance: -1 },
  { id: "forward", key: "ArrowRight", distance: 1 },
  { id: "last", key: "End", distance: Infinity },
];

let parsed = parse("");
/** The group of each node in the tree's picture. @type {Element[]} */
let drawnNodes = [];

/** From the bottom. @param {Stack} top */
function entriesOf(top) {
  const entries = [];
  for (let /** @type {Stack | null} */ entry = top; entry; entry = entry.below) entries.push(entry);
  return entries.reverse();
}

/** @param {string} text */
function bold(text) {
  return html("b", {}, [text]);
}

/** @param {string} text */
function alarm(text) {
  return html("b", { class: "bad" }, [text]);
}

/** @param {number[]} terminals */
function tokenList(terminals) {
  const names = terminals.slice(0, MAX_SHOWN).map((terminal) => code(data.names[terminal]));
  return [...separated(names, " "), terminals.length > MAX_SHOWN ? " …" : ""];
}

/** @param {Step} step @returns {Children} */
function describe({ stack, position, action }) {
  const { terminal, text } = parsed.tokens[position];
  if (terminal === null) {
    const known = tokenList(range(0, END));
    return [alarm("Error: "), code(text), " is no token. The tokens are ", ...known];
  }
  const name = code(data.names[terminal]);
  if (!action) {
    // The reductions on this token may have ruled out others that could have come.
    const arrival = parsed.steps.find((step) => step.position === position)?.stack ?? stack;
    const expected = tokenList(range(0, data.terminals).filter((own) => canFollow(arrival, own)));
    return [alarm("Error: "), "the cell for ", name, " is empty. Expected: ", ...expected];
  }
  const words = describeAction(stack, action, name);
  if (isFork(stack.state, terminal)) {
    words.push(" Lookahead has decided this.");
  } else if ((row(stack.state).get(terminal) ?? []).length > 1) {
    words.push(alarm(" Conflict: "), "this is the choice that yacc makes.");
  }
  return words;
}

/** @param {Stack} stack @param {Action} action @param {Node} token @returns {Children} */
function describeAction(stack, action, token) {
  if ("shift" in action) {
    const link = stateLink(action.shift, `state ${action.shift}`);
    return [bold("Shift "), token, " and go to ", link, "."];
  }
  if (action.reduce === ACCEPT) return [bold("Accept."), " The input is a sentence."];
  const { state } = reduced(stack, action.reduce, NO_NODE).stack;
  const production = code(showProduction(action.reduce));
  const link = stateLink(state, `state ${state}`);
  return [bold("Reduce"), ` by ${action.reduce}: `, production, ", and go to ", link, "."];
}

/** The number of symbols that the action reduces. @param {Action | undefined} action */
function handleLength(action) {
  if (!action || "shift" in action || action.reduce === ACCEPT) return 0;
  return data.productions[action.reduce].length - 1;
}

/** @param {Step} step */
function showStack({ stack, action }) {
  const entries = entriesOf(stack);
  const shown = entries.slice(-MAX_SHOWN);
  const firstOfHandle = shown.length - handleLength(action);
  const items = entries.length > MAX_SHOWN ? [html("li", {}, ["…"])] : [];
  for (const [index, { state, node }] of shown.entries()) {
    if (node !== NO_NODE) {
      const { symbol } = parsed.nodes[node];
      const classes = `${kindOf(symbol)} ${index >= firstOfHandle ? "now" : ""}`;
      items.push(html("li", { class: classes }, [data.names[symbol]]));
    }
    items.push(html("li", { class: "state" }, [stateLink(state)]));
  }
  byId("stack").replaceChildren(...items);
}

/** @param {Token} token @param {number} index */
function tokenItem({ terminal, text }, index) {
  if (terminal === null) return html("li", { class: "unknown" }, [text]);
  const classes = `terminal ${index === 0 ? "now" : ""}`;
  return html("li", { class: classes, title: data.names[terminal] }, [text || "$"]);
}

/** @param {Step} step */
function showRest({ position }) {
  const items = parsed.tokens.slice(position, position + MAX_SHOWN).map(tokenItem);
  if (parsed.tokens.length > position + MAX_SHOWN) items.push(html("li", {}, ["…"]));
  byId("rest").replaceChildren(...items);
}

/** @param {Step} step */
function showRow({ stack, position }) {
  const { terminal } = parsed.tokens[position];
  byId("row").replaceChildren(tableOf([stack.state], terminal));
  select(stack.state, terminal);
  centre(byId("row"), byId("row").querySelector(".now"));
}

/** @param {Step} step */
function showTree({ built }) {
  drawnNodes.forEach((group, node) => {
    group.classList.toggle("later", node >= built);
    group.classList.toggle("now", node === built - 1);
  });
  centre(byId("tree"), drawnNodes[Math.max(0, built - 1)]?.querySelector("rect") ?? null);
}

/** @param {number} wanted */
function showStep(wanted) {
  const index = clamp(wanted, parsed.steps.length - 1);
  const step = parsed.steps[index];
  byId("step").value = String(index);
  byId("count").textContent = `step ${index + 1} of ${parsed.steps.length}`;
  showStack(step);
  showRest(step);
  if (index === MAX_STEPS) {
    byId("action").replaceChildren(`This page follows a parse for ${MAX_STEPS} steps.`);
  } else {
    byId("action").replaceChildren(...describe(step));
  }
  showRow(step);
  showTree(step);
}

function readInput() {
  parsed = parse(byId("input").value);
  const last = parsed.steps.length - 1;
  const [, ...symbols] = entriesOf(parsed.steps[last].stack);
  const roots = symbols.map((entry) => entry.node);
  const { picture, drawn } = drawForest(parsed.nodes, roots);
  byId("tree").replaceChildren(picture);
  drawnNodes = drawn;
  byId("step").max = String(last);
  showStep(0);
}

for (const { id, key, distance } of BUTTONS) {
  const go = () => showStep(Number(byId("step").value) + distance);
  byId(id).addEventListener("click", go);
  byId("stepper").addEventListener("keydown", (event) => {
    if (event.key !== key || event.altKey || event.metaKey) return;
    event.preventDefault();
    go();
  });
}
byId("step").addEventListener("input", () => showStep(Number(byId("step").value)));
byId("input").addEventListener("input", readInput);
byId("input").maxLength = MAX_CHARACTERS;
byId("input").value = data.example;
byId("hint").prepend(...data.scanner.caveats.map((caveat) => `${caveat} `));
readInput();
showStep(Infinity);
followLink();

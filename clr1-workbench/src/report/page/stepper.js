// Steps forward and back through a parse.

/** The most symbols shown of the stack and of the input. */
const SHOWN = 40;

let parsed = parse("");
/** @type {Element[]} */
let drawnNodes = [];

/** From the bottom. @param {Stack} top */
function entriesOf(top) {
  const entries = [];
  for (let /** @type {Stack | null} */ entry = top; entry; entry = entry.below) entries.push(entry);
  return entries.reverse();
}

/** @param {Step} step */
function describe({ stack, position, action }) {
  const { terminal, text } = parsed.tokens[position];
  /** @param {string} text */
  const code = (text) => html("code", {}, [text]);
  /** @param {number[]} symbols */
  const list = (symbols) => [...separated(symbols.slice(0, SHOWN).map((symbol) => code(data.names[symbol])), " "), symbols.length > SHOWN ? " …" : ""];
  /** @param {string} word */
  const error = (word) => html("b", { class: "bad" }, [word]);
  if (terminal === null) return [error("Error: "), code(text), " is no token. The tokens are ", ...list(range(0, END))];
  if (!action) {
    const arrival = parsed.steps.find((step) => step.position === position)?.stack ?? stack;
    const expected = range(0, data.terminals).filter((other) => canFollow(arrival, other));
    return [error("Error: "), "the cell for ", code(data.names[terminal]), " is empty. Expected: ", ...list(expected)];
  }
  const choice = (row(stack.state).get(terminal) ?? []).length > 1 ? [error(" Conflict: "), "this is the choice that yacc makes."] : [];
  if ("shift" in action) return [html("b", {}, ["Shift "]), code(data.names[terminal]), " and go to ", stateLink(action.shift, `state ${action.shift}`), ".", ...choice];
  if (action.reduce === 0) return [html("b", {}, ["Accept."]), " The input is a sentence.", ...choice];
  const { state } = reduced(stack, action.reduce, -1).stack;
  return [html("b", {}, ["Reduce"]), ` by ${action.reduce}: `, code(showProduction(action.reduce)), ", and go to ", stateLink(state, `state ${state}`), ".", ...choice];
}

/** @param {number} wanted */
function showStep(wanted) {
  const index = Math.max(0, Math.min(wanted, parsed.steps.length - 1));
  const step = parsed.steps[index];
  const { stack, position, built, action } = step;
  byId("step").value = String(index);
  byId("count").textContent = `step ${index + 1} of ${parsed.steps.length}`;

  const entries = entriesOf(stack);
  const handle = action && "reduce" in action && action.reduce > 0 ? data.productions[action.reduce].length - 1 : 0;
  const items = entries.slice(-SHOWN).flatMap(({ state, node }, place, { length }) => {
    const [own, symbol] = [html("li", { class: "state" }, [stateLink(state)]), parsed.nodes[node]?.symbol];
    return node < 0 ? [own] : [html("li", { class: `${kindOf(symbol)} ${length - place <= handle ? "now" : ""}` }, [data.names[symbol]]), own];
  });
  byId("stack").replaceChildren(entries.length > SHOWN ? html("li", {}, ["…"]) : "", ...items);
  const tokens = parsed.tokens.slice(position, position + SHOWN).map(({ terminal, text }, place) => {
    return html("li", { class: terminal === null ? "unknown" : `terminal ${place === 0 ? "now" : ""}` }, [text || "$"]);
  });
  byId("rest").replaceChildren(...tokens, parsed.tokens.length > position + SHOWN ? html("li", {}, ["…"]) : "");
  byId("action").replaceChildren(...(index === MAX_STEPS ? [`This page follows a parse for ${MAX_STEPS} steps.`] : describe(step)));

  const { terminal } = parsed.tokens[position];
  byId("row").replaceChildren(tableOf([stack.state], terminal));
  select(stack.state, terminal);
  centre(byId("row"), byId("row").querySelector(".now"));
  drawnNodes.forEach((group, node) => {
    group.classList.toggle("later", node >= built);
    group.classList.toggle("now", node === built - 1);
  });
  centre(byId("tree"), drawnNodes[Math.max(0, built - 1)]?.querySelector("rect") ?? null);
}

function readInput() {
  parsed = parse(byId("input").value);
  const roots = entriesOf(parsed.steps[parsed.steps.length - 1].stack).slice(1).map((entry) => entry.node);
  const { picture, drawn } = drawForest(parsed.nodes, roots);
  byId("tree").replaceChildren(picture);
  drawnNodes = drawn;
  byId("step").max = String(parsed.steps.length - 1);
  showStep(0);
}

/** Each button, its key, and how many steps it goes. @type {[string, string, number][]} */
const buttons = [["first", "Home", -Infinity], ["back", "ArrowLeft", -1], ["forward", "ArrowRight", 1], ["last", "End", Infinity]];
for (const [id, key, distance] of buttons) {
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
if (data.scanner.takesNames) byId("hint").prepend("This grammar needs its own Rust to scan, so type token names. ");
readInput();
showStep(Infinity);
followLink();

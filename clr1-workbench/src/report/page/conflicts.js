// Each conflict, with its two trees side by side.

/** A message, with what it has in backticks as code. @param {string} text */
function prose(text) {
  const sentence = text.charAt(0).toUpperCase() + text.slice(1);
  const parts = sentence.split(/`(.+?)`(?=[\s,.:;]|$)/);
  return parts.map((part, index) => (index % 2 === 1 ? code(part) : part));
}

/** @param {Reading} reading */
function readingFigure({ title, tree }) {
  const { picture, drawn } = drawForest(tree.nodes, [tree.root], tree.point);
  drawn[tree.focus]?.classList.add("now");
  const caption = html("figcaption", {}, prose(title));
  return html("figure", {}, [caption, html("div", { class: "scroll" }, [picture])]);
}

/** A help is a sentence, and then any lines of the grammar. @param {string} help */
function advice(help) {
  const [sentence, ...lines] = help.split("\n");
  const parts = [html("p", {}, prose(sentence))];
  if (lines.length > 0) parts.push(html("pre", {}, [lines.map((line) => line.trim()).join("\n")]));
  return parts;
}

/** @param {Conflict} conflict */
function conflictCard({ message, state, choices, notes, helps, readings }) {
  const card = html("article", { class: "card" }, [html("h3", {}, prose(message))]);
  if (state !== null) {
    const link = stateLink(state, `state ${state}`);
    card.append(html("p", {}, [...prose(`${choices.join(", ")}, in `), link, "."]));
  }
  card.append(html("div", { class: "panels" }, readings.map(readingFigure)));
  card.append(...notes.map((note) => html("p", {}, prose(note))));
  card.append(...helps.flatMap(advice));
  return card;
}

for (const conflict of data.conflicts) byId("conflicts").append(conflictCard(conflict));
byId("conflicts").hidden = data.conflicts.length === 0;
byId("conflicts-link").hidden = data.conflicts.length === 0;

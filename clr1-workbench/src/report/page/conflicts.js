// Each conflict, with its two trees side by side.

/** A message, with what it has in backticks as code. @param {string} text */
function prose(text) {
  const parts = (text.charAt(0).toUpperCase() + text.slice(1)).split(/`(.+?)`(?=[\s,.:;]|$)/);
  return parts.map((part, index) => (index % 2 === 1 ? html("code", {}, [part]) : part));
}

/** @param {Reading} reading */
function readingFigure({ title, tree }) {
  const { picture, drawn } = drawForest(tree.nodes, [tree.root], tree.point);
  drawn[tree.focus]?.classList.add("now");
  return html("figure", {}, [html("figcaption", {}, prose(title)), html("div", { class: "scroll" }, [picture])]);
}

for (const { message, state, choices, notes, helps, readings } of data.conflicts) {
  const advice = helps.flatMap((help) => {
    const [sentence, ...code] = help.split("\n");
    return [html("p", {}, prose(sentence)), code.length ? html("pre", {}, [code.map((line) => line.trim()).join("\n")]) : ""];
  });
  byId("conflicts").append(
    html("article", { class: "card" }, [
      html("h3", {}, prose(message)),
      state === null ? "" : html("p", {}, [...prose(`${choices.join(", ")}, in `), stateLink(state, `state ${state}`), "."]),
      html("div", { class: "panels" }, readings.map(readingFigure)),
      ...notes.map((note) => html("p", {}, prose(note))),
      ...advice,
    ]),
  );
}
byId("conflicts").hidden = byId("conflicts-link").hidden = data.conflicts.length === 0;

// Some rows of ACTION and GOTO.

/** A table with more columns leaves out those that are empty. */
const MAX_COLUMNS = 16;

/** @param {Action} action @param {number} symbol */
function entry(action, symbol) {
  if ("shift" in action) {
    const prefix = symbol < data.terminals ? "s" : "";
    return stateLink(action.shift, `${prefix}${action.shift}`);
  }
  const text = action.reduce === ACCEPT ? "acc" : `r${action.reduce}`;
  return html("span", { title: showProduction(action.reduce) }, [text]);
}

/**
 * The column of `kept` is there even if it is empty.
 * @param {number[]} states @param {number | null} [kept]
 */
function tableOf(states, kept) {
  const rows = states.map(row);
  let columns = range(0, data.terminals + data.rules);
  if (columns.length > MAX_COLUMNS) {
    columns = columns.filter((own) => own === kept || rows.some((cells) => cells.has(own)));
  }
  const firstGoto = columns.find((symbol) => symbol >= data.terminals);
  /** @param {number} symbol */
  const edge = (symbol) => (symbol === firstGoto ? "edge" : "");

  const heading = html("tr", {}, [html("th", {}, ["state"])]);
  for (const symbol of columns) {
    heading.append(html("th", { scope: "col", class: edge(symbol) }, [data.names[symbol]]));
  }
  const body = html("tbody");
  for (const [index, state] of states.entries()) {
    const line = html("tr", {}, [html("th", { scope: "row" }, [stateLink(state)])]);
    for (const symbol of columns) {
      const entries = (rows[index].get(symbol) ?? []).map((action) => entry(action, symbol));
      const kind = isFork(state, symbol) ? "fork" : "conflict";
      const classes = `${edge(symbol)} ${entries.length > 1 ? kind : ""}`;
      const attributes = { class: classes, "data-cell": `${state} ${symbol}` };
      line.append(html("td", attributes, separated(entries, kind === "fork" ? "?" : "/")));
    }
    body.append(line);
  }
  return html("table", { class: "cells" }, [html("thead", {}, [heading]), body]);
}

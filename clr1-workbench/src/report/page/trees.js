// Draws trees, with their leaves in a row as in the input. Nothing recurses, so any depth will do.

const LETTER = 7.9;
const LEVEL = 44;

/**
 * The picture, and the group of each node in it. `point` puts a mark before that leaf.
 * @param {TreeNode[]} nodes @param {number[]} roots @param {number} [point]
 */
function drawForest(nodes, roots, point) {
  const order = [];
  for (const pending = [...roots].reverse(); pending.length > 0; ) {
    const index = /** @type {number} */ (pending.pop());
    order.push(index);
    for (const child of [...(nodes[index].children ?? [])].reverse()) pending.push(child);
  }
  const boxes = nodes.map((node) => {
    const label = node.text ?? data.names[node.symbol] + (node.children?.length === 0 ? " → ε" : "");
    return { label, own: [...label].length * LETTER + 16, inner: 0, width: 0, level: 0, left: 0, x: 0 };
  });
  /** @param {number} index */
  const below = (index) => (nodes[index].children ?? []).map((child) => boxes[child]);
  for (const index of [...order].reverse()) {
    const box = boxes[index];
    box.inner = below(index).reduce((sum, child) => sum + child.width, 0);
    box.width = Math.max(box.own + 10, box.inner);
    box.level = below(index).reduce((level, child) => Math.max(level, child.level + 1), nodes[index].children ? 1 : 0);
  }
  /** @param {typeof boxes} row @param {number} left */
  const place = (row, left) => row.reduce((next, box) => (box.left = next) + box.width, left);
  const width = place(roots.map((root) => boxes[root]), 6) + 6;
  for (const index of order) place(below(index), boxes[index].left + (boxes[index].width - boxes[index].inner) / 2);
  boxes.forEach((box) => (box.x = box.left + box.width / 2));

  const top = roots.reduce((level, root) => Math.max(level, boxes[root].level), 0);
  /** @param {{ level: number }} box */
  const y = (box) => (top - box.level) * LEVEL + 20;
  const picture = shrinkable(svg("svg", { class: "tree", width, height: top * LEVEL + 40 }));
  /** @type {Element[]} */
  const drawn = [];
  for (const index of order) {
    const [box, kind] = [boxes[index], kindOf(nodes[index].symbol)];
    const edges = below(index).map((child) => `M${box.x} ${y(box) + 12}c0 12 ${child.x - box.x} 8 ${child.x - box.x} 20V${y(child) - 12}`);
    drawn[index] = svg("g", { class: kind }, [
      svg("path", { d: edges.join("") }),
      svg("rect", { x: box.x - box.own / 2, y: y(box) - 12, width: box.own, height: 24, rx: kind === "terminal" ? 12 : 5 }),
      svg("text", { x: box.x, y: y(box) + 4.5 }, [box.label]),
    ]);
    picture.append(drawn[index]);
  }
  if (point !== undefined) {
    const next = order.filter((index) => !nodes[index].children)[point];
    picture.append(svg("path", { class: "point", d: `M${boxes[next]?.left ?? width - 4} ${top * LEVEL}v40` }));
  }
  return { picture, drawn };
}

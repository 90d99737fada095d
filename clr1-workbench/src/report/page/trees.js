// Draws trees, with their leaves in a row as in the input. Nothing recurses, so any depth will do.

/** Sizes are in pixels. */
const LETTER_WIDTH = 7.9;
const LEVEL_HEIGHT = 44;
const NODE = { height: 24, padding: 8, gap: 10 };
const MARGIN = { x: 6, y: 20 };
/** From the middle of a line of text down to its baseline. */
const BASELINE = 4.5;

/**
 * @typedef {object} Box Where a node goes.
 * @property {string} label
 * @property {Box[]} children
 * @property {number} ownWidth That of its label's frame.
 * @property {number} width That of its whole subtree.
 * @property {number} level Leaves have 0.
 * @property {number} left That of its whole subtree.
 */

/** @param {TreeNode[]} nodes @param {number[]} roots */
function preorder(nodes, roots) {
  const order = [];
  const pending = roots.toReversed();
  while (pending.length > 0) {
    const index = /** @type {number} */ (pending.pop());
    order.push(index);
    for (const child of (nodes[index].children ?? []).toReversed()) pending.push(child);
  }
  return order;
}

/** @param {Box[]} boxes */
function totalWidth(boxes) {
  return boxes.reduce((sum, box) => sum + box.width, 0);
}

/** @param {Box[]} boxes */
function highestLevel(boxes) {
  return boxes.reduce((level, box) => Math.max(level, box.level), 0);
}

/** Gives each node a box and a size. @param {TreeNode[]} nodes @param {number[]} order */
function measure(nodes, order) {
  /** @type {Box[]} */
  const boxes = [];
  for (const index of order.toReversed()) {
    const node = nodes[index];
    const children = (node.children ?? []).map((child) => boxes[child]);
    const isEmptyRule = node.children?.length === 0;
    const label = node.text ?? data.names[node.symbol] + (isEmptyRule ? " → ε" : "");
    const ownWidth = [...label].length * LETTER_WIDTH + 2 * NODE.padding;
    const width = Math.max(ownWidth + NODE.gap, totalWidth(children));
    const level = node.children ? highestLevel(children) + 1 : 0;
    boxes[index] = { label, children, ownWidth, width, level, left: 0 };
  }
  return boxes;
}

/** Puts boxes side by side. @param {Box[]} boxes @param {number} left */
function lineUp(boxes, left) {
  for (const box of boxes) {
    box.left = left;
    left += box.width;
  }
}

/** @param {Box} box @param {number} top The highest level. */
function middleOf(box, top) {
  return { x: box.left + box.width / 2, y: (top - box.level) * LEVEL_HEIGHT + MARGIN.y };
}

/** With the edges to its children. @param {Box} box @param {string} kind @param {number} top */
function drawNode(box, kind, top) {
  const { x, y } = middleOf(box, top);
  const half = NODE.height / 2;
  const edges = box.children.map((child) => {
    const end = middleOf(child, top);
    return `M${x} ${y + half}c0 12 ${end.x - x} 8 ${end.x - x} 20V${end.y - half}`;
  });
  const frame = { x: x - box.ownWidth / 2, y: y - half, width: box.ownWidth, height: NODE.height };
  return svg("g", { class: kind }, [
    svg("path", { d: edges.join("") }),
    svg("rect", { ...frame, rx: kind === "terminal" ? half : 5 }),
    svg("text", { x, y: y + BASELINE }, [box.label]),
  ]);
}

/**
 * The picture, and the group of each node in it. `point` puts a mark before that leaf.
 * @param {TreeNode[]} nodes @param {number[]} roots @param {number} [point]
 */
function drawForest(nodes, roots, point) {
  const order = preorder(nodes, roots);
  const boxes = measure(nodes, order);
  const rootBoxes = roots.map((root) => boxes[root]);
  lineUp(rootBoxes, MARGIN.x);
  for (const index of order) {
    const { children, left, width } = boxes[index];
    lineUp(children, left + (width - totalWidth(children)) / 2);
  }

  const top = highestLevel(rootBoxes);
  const width = totalWidth(rootBoxes) + 2 * MARGIN.x;
  const height = top * LEVEL_HEIGHT + 2 * MARGIN.y;
  const picture = shrinkable(svg("svg", { class: "tree", width, height }));
  /** @type {Element[]} */
  const drawn = [];
  for (const index of order) {
    drawn[index] = drawNode(boxes[index], kindOf(nodes[index].symbol), top);
    picture.append(drawn[index]);
  }
  if (point !== undefined) {
    const leaves = order.filter((index) => !nodes[index].children);
    const x = boxes[leaves[point]]?.left ?? width - 4;
    picture.append(
      svg("path", { class: "point", d: `M${x} ${top * LEVEL_HEIGHT}v${2 * MARGIN.y}` }),
    );
  }
  return { picture, drawn };
}

export const byId = (id) => document.getElementById(id);

/** Everything from the board goes into the page through textContent, never as markup. */
export function element(name, text, className = "") {
  return Object.assign(document.createElement(name), { textContent: text, className });
}

/** Leaves unchanged text alone, so that a selection survives and a screen reader stays quiet. */
export function setText(id, text, className) {
  const node = byId(id);
  if (node.textContent !== text) node.textContent = text;
  if (className !== undefined) node.className = className;
}

/** Replaces the children of a node, if they differ. */
export function setChildren(id, children) {
  const node = byId(id);
  const same = children.length === node.children.length && children.every((child, i) => child.isEqualNode(node.children[i]));
  if (!same) node.replaceChildren(...children);
}

export function svg(name, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.append(...children);
  return node;
}

export const grouped = (count) => count.toLocaleString("en");

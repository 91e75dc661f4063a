/** @param {ParentNode} root */
function enhance(root) {
  /** @type {new (select: Element) => object} */
  const TomSelect = Reflect.get(window, "TomSelect");
  root.querySelectorAll("select").forEach((select) => new TomSelect(select));
}

enhance(document);
document.addEventListener("formbind:add", (event) => enhance(/** @type {CustomEvent} */ (event).detail.row));

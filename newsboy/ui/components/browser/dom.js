/**
 * Text goes in as text nodes, so none of it can become markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} properties
 * @returns {HTMLElementTagNameMap[Tag]}
 * @param {(Node | string)[]} children
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Like setting `innerHTML`, but what has not changed stays, and need not be laid out again.
 * @param {Element} parent
 * @param {string} html Any text in it must have been escaped.
 */
export function patch(parent, html) {
  patchChildren(parent, element("template", { innerHTML: html }).content);
}

/** @param {Node} parent @param {Node} model */
function patchChildren(parent, model) {
  const [olds, news] = [[...parent.childNodes], [...model.childNodes]];
  for (const old of olds.slice(news.length)) old.remove();
  news.forEach((wanted, index) => {
    const old = olds[index];
    if (!old) parent.appendChild(wanted);
    else if (old instanceof Element && wanted instanceof Element && isLike(old, wanted)) {
      if (old.isEqualNode(wanted)) return;
      for (const { name, value } of wanted.attributes) {
        if (old.getAttribute(name) !== value) old.setAttribute(name, value);
      }
      patchChildren(old, wanted);
    } else if (!old.isEqualNode(wanted)) old.replaceWith(wanted);
  });
}

/** @param {Element} one @param {Element} other */
function isLike(one, other) {
  return (
    one.tagName === other.tagName && `${one.getAttributeNames()}` === `${other.getAttributeNames()}`
  );
}

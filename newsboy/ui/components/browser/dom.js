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
 * A component that builds its view once, and then updates it in place.
 * @template Data
 * @param {new (parent: HTMLElement) => {update(data: Data): void, remove?(): void}} View
 */
export function component(View) {
  /** @type {WeakMap<HTMLElement, InstanceType<typeof View>>} */
  const views = new WeakMap();
  return (/** @type {Mount<Data>} */ { data, parentElement }) => {
    const view = views.get(parentElement) ?? new View(parentElement);
    views.set(parentElement, view);
    view.update(data);
    return () => view.remove?.();
  };
}

// Streamlit sends this file with every component, so it is kept small. The others come once, as
// the data of the "code" view. None is fetched, so no fetch of one can fail. There is no top-level
// await, since WebKit fails when it imports such a module twice at once.

/** @type {(data: Code) => void} */
let receive;
const code = new Promise((resolve) => {
  receive = resolve;
}).then(install);

/** @param {Code} data @returns {Promise<typeof import("./index.js")>} */
function install({ files, style }) {
  document.head.appendChild(document.createElement("style")).append(style);
  /** @type {Record<string, string>} */
  const addresses = {};
  /** @param {string} name @returns {string} */
  function addressOf(name) {
    const imports = /from ".+\/(.+)"/g;
    const text = files[name].replace(imports, (_, used) => `from "${addressOf(used)}"`);
    const source = new Blob([text, `//# sourceURL=${name}`], { type: "text/javascript" });
    addresses[name] ??= URL.createObjectURL(source);
    return addresses[name];
  }
  return import(addressOf("index.js"));
}

/** @param {Mount} mount */
export default async function (mount) {
  const data = JSON.parse(new TextDecoder().decode(mount.data));
  return data.view === "code" ? receive(data) : (await code).show(mount, data);
}

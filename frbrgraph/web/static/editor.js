// Puts YASGUI in the place of the plain form, set up to ask nothing of any other host.
"use strict";

const { base, prefixes, terms, messages } = JSON.parse(document.getElementById("settings").textContent);
const plainForm = document.querySelector(".plain-editor");
const examples = document.querySelector(".examples");
const endpoint = plainForm.action.split("?")[0];
const { Yasqe, Yasr } = Yasgui;

// The stock completers of classes and properties ask a public service.
const inOntology = (isClass) => terms.filter((term) => /#[A-Z]/.test(term) === isClass);
const completions = {
  prefixes: Object.entries(prefixes).map(([prefix, namespace]) => `${prefix}: <${namespace}>`),
  class: inOntology(true),
  property: inOntology(false),
};
for (const [kind, list] of Object.entries(completions)) {
  Yasqe.forkAutocompleter(kind, { name: `our-${kind}`, bulk: true, autoShow: true, persistenceId: null, get: () => list });
}
Yasqe.defaults.autocompleters = ["variables", ...Object.keys(completions).map((kind) => `our-${kind}`)];
Yasqe.defaults.value = plainForm.elements.query.value;
Yasr.defaults.prefixes = prefixes;

// Every new tab shows values without their quotation marks and datatypes.
const stockTab = Yasgui.Tab.getDefaults;
Yasgui.Tab.getDefaults = (owner) => {
  const tab = stockTab(owner);
  tab.yasr.settings.pluginsConfig.table = { compact: true };
  return tab;
};

// A shared link gives a query. It may not name another endpoint.
const shared = new URLSearchParams(location.hash.slice(1)).get("query");
const yasgui = new Yasgui(document.getElementById("editor"), {
  requestConfig: { endpoint },
  endpointCatalogueOptions: { getData: () => [] },
  persistenceId: `frbrgraph ${endpoint}`,
  populateFromUrl: false,
  autofocus: false,
});

function open(name, query) {
  const known = Object.values(yasgui._tabs).find((tab) => tab.getQuery() === query);
  if (known) return known.select();
  const tab = yasgui.addTab(true, { ...Yasgui.Tab.getDefaults(yasgui), name });
  tab.setQuery(query);
}

function openExample() {
  const [option] = examples.elements.example.selectedOptions;
  open(option.value.split("/").pop().replaceAll("_", " "), option.dataset.query);
}

examples.addEventListener("submit", (event) => {
  event.preventDefault();
  openExample();
});

// The catalogue's IRIs open here, even where its base is some other address.
function relink({ target }) {
  const link = target.closest?.(".yasr a.iri");
  const iri = link?.getAttribute("href");
  if (iri?.startsWith(base)) link.setAttribute("href", `entity?${new URLSearchParams({ iri })}`);
}
for (const type of ["pointerover", "focusin"]) document.addEventListener(type, relink);

if (shared) open(messages.sharedQuery, shared);
else if (new URLSearchParams(location.search).has("example")) openExample();
plainForm.hidden = true;

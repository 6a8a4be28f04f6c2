// Puts YASGUI's tabs and editor in the place of the plain form, set up to ask nothing of any other host.
// Examples and results are parts of this same page, as the server makes it for a browser with no JavaScript.
"use strict";

const { prefixes, terms, messages } = JSON.parse(document.getElementById("settings").textContent);
const plainForm = document.querySelector(".plain-editor");
const examples = document.querySelector(".examples");
const parameters = document.querySelector(".parameters");
const endpoint = examples.action;
const language = examples.elements.lang ? `?lang=${examples.elements.lang.value}` : "";
const { Yasqe, Yasr } = Yasgui;

// The endpoint declares our prefixes, so the editor's parser starts out knowing them.
Yasqe.extendMode("sparql11", {
  startState() {
    return { ...this._startState(), prefixes: { ...prefixes } };
  },
});

// The stock completers ask public services.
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
Yasqe.defaults.screenReaderLabel = messages.query;
Yasqe.prototype.query = () => (hasUnsentValue() ? openExample(parameters) : run(yasgui.getTab()));
Yasqe.defineInitHook((editor) => (editor.getScrollerElement().tabIndex = 0));
for (const plugin of Object.values(Yasr.defaults.plugins)) plugin.enabled = false;

const yasgui = new Yasgui(document.getElementById("editor"), {
  requestConfig: { endpoint },
  endpointCatalogueOptions: { getData: () => [] },
  persistenceId: `frbrgraph ${endpoint}`,
  populateFromUrl: false, // A shared link gives a query. It may not name another endpoint.
  autofocus: false,
});
// A list of tabs may hold nothing else.
document.querySelector("#editor .addTab").role = "tab";

const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

async function fetchPage(address, options) {
  const response = await fetch(address, { headers: { Accept: "text/html" }, ...options });
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

function show(tab, ...nodes) {
  const { lang, dir } = document.documentElement;
  Object.assign(tab.getYasr().resultsEl, { lang, dir }).replaceChildren(...nodes);
}

function showProblem(tab, text) {
  show(tab, make("pre", { className: "problem", role: "alert", dir: "auto", textContent: text }));
}

const running = new WeakMap();

async function run(tab) {
  running.get(tab)?.abort();
  const request = new AbortController();
  running.set(tab, request);
  const stop = make("button", { className: "quiet", textContent: messages.stop });
  stop.addEventListener("click", () => {
    request.abort();
    show(tab);
  });
  show(tab, make("p", { className: "count", role: "status", textContent: messages.running }), stop);
  tab.setQuery(tab.getQuery()); // This stores it for the next visit.
  try {
    const body = new URLSearchParams({ query: tab.getQuery() });
    const page = await fetchPage(endpoint + language, { method: "POST", body, signal: request.signal });
    const outcome = page.getElementById("outcome");
    if (outcome) show(tab, ...outcome.children);
    else showProblem(tab, page.querySelector("main p")?.textContent ?? messages.unreachable);
  } catch {
    if (!request.signal.aborted) showProblem(tab, messages.unreachable);
  }
}

// A tab from an earlier visit has no editor until it is selected.
const readQuery = (tab) => tab.getYasqe()?.getValue() ?? tab.getPersistedJson().yasqe.value;
const findTab = (query) => Object.values(yasgui._tabs).find((tab) => readQuery(tab) === query);

function openTab(name, query) {
  const tab = findTab(query) ?? yasgui.addTab(true, { ...Yasgui.Tab.getDefaults(yasgui), name, yasqe: { value: query } });
  tab.select();
  return tab;
}

const nameExample = () => parameters.elements.example.value.split("/").pop().replaceAll("_", " ");
const completeFields = () => parameters.querySelectorAll("[data-completions]").forEach(addCompletion);
let exampleQuery = plainForm.elements.query.value;
let loading = new AbortController();

// Someone who types in an example's field and then runs its query means the new value.
function hasUnsentValue() {
  const isChanged = [...parameters.querySelectorAll(".field input")].some((input) => input.value !== input.defaultValue);
  return isChanged && yasgui.getTab().getQuery() === exampleQuery;
}

async function openExample(form) {
  const given = new URLSearchParams(new FormData(form));
  for (const { name, dataset } of form.elements) if (dataset.iri) given.set(name, dataset.iri);
  loading.abort();
  loading = new AbortController();
  const page = await fetchPage(`${endpoint}?${given}`, { signal: loading.signal }).catch((error) => error);
  if (page.name === "AbortError") return;
  const filled = page.querySelector?.(".parameters");
  if (!filled) return showProblem(yasgui.getTab(), messages.unreachable);
  const focused = parameters.contains(document.activeElement) && document.activeElement.id;
  parameters.replaceChildren(...filled.children);
  parameters.hidden = filled.hidden;
  completeFields();
  if (focused) document.getElementById(focused)?.focus();
  // Another value goes into the example's own tab, unless the reader has edited that.
  const unedited = form === parameters && findTab(exampleQuery);
  exampleQuery = page.querySelector(".plain-editor textarea").value;
  if (unedited) {
    unedited.select();
    unedited.setQuery(exampleQuery);
  }
  const tab = unedited || openTab(nameExample(), exampleQuery);
  if (parameters.querySelector("[role=alert]")) show(tab);
  else if (form === parameters) run(tab);
}

for (const form of [examples, parameters]) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    openExample(form);
  });
}

function openSharedLink() {
  const query = new URLSearchParams(location.hash.slice(1)).get("query");
  if (!query) return false;
  openTab(messages.sharedQuery, query);
  // With the link gone from the address bar, pasting it again is a change.
  history.replaceState(null, "", endpoint + language);
  return true;
}
addEventListener("hashchange", openSharedLink);

if (!openSharedLink() && new URLSearchParams(location.search).has("example")) openTab(nameExample(), exampleQuery);
completeFields();
plainForm.hidden = true;

// What mdBook has no setting for. It runs before mdBook's own scripts, whose globals it then uses.

// A summary can list only chapters.
addEventListener("DOMContentLoaded", () => {
  const link = Object.assign(document.createElement("a"), { href: `${path_to_root}playground/`, textContent: "The playground" });
  const item = Object.assign(document.createElement("li"), { className: "chapter-item" });
  item.append(link);
  document.querySelector("#mdbook-sidebar .chapter-item").after(item);
});

// One who searches for a name wants the page that defines it, and not the one that says it most often.
function weighResults({ prototype }) {
  const weights = {
    macros: 3, errors: 2, programs: 2, script: 2, "command-line": 2,
    architecture: 0.5, performance: 0.5, platforms: 0.5, site: 0.5,
  };
  const weight = ({ ref }) => weights[/^docs\/([\w-]+)\.html/.exec(window.search.doc_urls[ref])?.[1]] ?? 1;
  const { search } = prototype;
  prototype.search = function (...query) {
    return search.apply(this, query).sort((one, other) => other.score * weight(other) - one.score * weight(one));
  };
}

// A search that the address names may start before the page has loaded.
document.addEventListener("load", ({ target }) => /\/elasticlunr[^/]*$/.test(target.src) && weighResults(elasticlunr.Index), true);

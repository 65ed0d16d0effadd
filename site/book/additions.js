// What mdBook has no setting for. It runs after mdBook's own scripts, whose globals it uses.

// A summary can list only chapters.
{
  const link = Object.assign(document.createElement("a"), { href: `${path_to_root}playground/`, textContent: "The playground" });
  const item = Object.assign(document.createElement("li"), { className: "chapter-item" });
  item.append(link);
  document.querySelector("#mdbook-sidebar .chapter-item").after(item);
}

// One who searches for a name wants the page that defines it, and not the one that says it most often.
{
  const WEIGHTS = {
    macros: 3, errors: 2, programs: 2, script: 2, "command-line": 2,
    architecture: 0.5, performance: 0.5, platforms: 0.5, site: 0.5,
  };
  const weight = (ref) => WEIGHTS[/^docs\/([\w-]+)\.html/.exec(window.search.doc_urls[ref])?.[1]] ?? 1;
  const { search } = elasticlunr.Index.prototype;
  elasticlunr.Index.prototype.search = function (...query) {
    const results = search.apply(this, query).map((result) => ({ ...result, score: result.score * weight(result.ref) }));
    return results.sort((one, other) => other.score - one.score);
  };
}

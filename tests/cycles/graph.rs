//! Which children of one module use which, and the cycles among them.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::modules::Modules;

/// This module only re-exports, so that a macro's expansion in a user's crate can name things.
const FOR_EXPANSIONS: &str = "__private";

/// For each child, the siblings that it uses, each with one example.
pub struct Graph(BTreeMap<String, BTreeMap<String, String>>);

impl Graph {
    pub fn of_children(modules: &Modules, parent: &[String]) -> Self {
        let child = |module: &[String]| {
            let name = module.strip_prefix(parent)?.first()?;
            (name != FOR_EXPANSIONS).then(|| name.clone())
        };
        let mut edges: BTreeMap<_, BTreeMap<_, _>> = BTreeMap::new();
        for (user, path) in modules.paths() {
            for used in modules.visited_by(user, path) {
                if let (Some(from), Some(to)) = (child(user), child(&used))
                    && from != to
                {
                    let example = format!(
                        "  {from} -> {to}: {} names {}\n",
                        user.join("::"),
                        path.join("::")
                    );
                    edges.entry(from).or_default().entry(to).or_insert(example);
                }
            }
        }
        Self(edges)
    }

    /// The shortest cycle through each child that is in one, as its examples.
    pub fn cycles(&self) -> Vec<String> {
        let cycles: BTreeSet<_> = self
            .0
            .keys()
            .filter_map(|start| self.cycle_from(start))
            .collect();
        cycles.into_iter().map(String::from_iter).collect()
    }

    fn cycle_from(&self, start: &String) -> Option<BTreeSet<&str>> {
        let mut seen = BTreeSet::new();
        let mut routes = VecDeque::from([(start, BTreeSet::new())]);
        while let Some((end, route)) = routes.pop_front() {
            for (next, example) in self.0.get(end).into_iter().flatten() {
                let mut longer = route.clone();
                longer.insert(example.as_str());
                if next == start {
                    return Some(longer);
                }
                if seen.insert(next) {
                    routes.push_back((next, longer));
                }
            }
        }
        None
    }
}

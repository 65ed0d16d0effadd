//! Sets of kinds, and a graph along whose edges they spread.

use std::ops::BitOr;

/// What a value may be. The empty set is a word that is never assigned.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Kinds(u8);

impl Kinds {
    pub const NUMBER: Self = Self(1);
    /// The address of a block of the heap.
    pub const BLOCK: Self = Self(2);
    pub const FUNCTION: Self = Self(4);
    /// The `str` that a literal stands for.
    pub const LITERAL: Self = Self(8);
    /// A `str` that is made while the program runs.
    pub const TEXT: Self = Self(16);
    /// Anything at all.
    pub const UNKNOWN: Self = Self(32);
    pub const STR: Self = Self(Self::LITERAL.0 | Self::TEXT.0);

    /// Whether it has any of `others`.
    pub fn has(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }

    fn of_elements(self) -> Self {
        let bytes = if self.has(Self::STR) {
            Self::NUMBER.0
        } else {
            0
        };
        let others = if self.0 & !Self::STR.0 != 0 {
            Self::UNKNOWN.0
        } else {
            0
        };
        Self(bytes | others)
    }
}

impl BitOr for Kinds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// An expression, or something that holds values.
#[derive(Clone, Copy, Debug)]
pub struct Node(usize);

/// What passes along an edge.
#[derive(Clone, Copy)]
pub enum Flow {
    Value,
    Element,
}

#[derive(Default)]
pub struct Graph {
    kinds: Vec<Kinds>,
    edges: Vec<Vec<(Node, Flow)>>,
}

impl Graph {
    pub fn node(&mut self, kinds: Kinds) -> Node {
        self.kinds.push(kinds);
        self.edges.push(Vec::new());
        Node(self.kinds.len() - 1)
    }

    pub fn widen(&mut self, node: Node, kinds: Kinds) {
        self.kinds[node.0] = self.kinds[node.0] | kinds;
    }

    pub fn connect(&mut self, from: Node, flow: Flow, to: Node) {
        self.edges[from.0].push((to, flow));
    }

    pub fn kinds(&self, node: Node) -> Kinds {
        self.kinds[node.0]
    }

    /// Spreads the kinds until nothing changes. A node changes at most once for each kind.
    pub fn settle(&mut self) {
        let mut changed: Vec<usize> = (0..self.kinds.len()).collect();
        while let Some(from) = changed.pop() {
            for &(Node(to), flow) in &self.edges[from] {
                let arriving = match flow {
                    Flow::Value => self.kinds[from],
                    Flow::Element => self.kinds[from].of_elements(),
                };
                if self.kinds[to] | arriving != self.kinds[to] {
                    self.kinds[to] = self.kinds[to] | arriving;
                    changed.push(to);
                }
            }
        }
    }
}

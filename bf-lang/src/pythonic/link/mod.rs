//! Gives each routine its frame, and joins them all in one program.
//!
//! Every variable has one word, as in assembly, and near words are quick to reach. So routines that
//! never run at once share their words, and the innermost get the nearest. Only one that can be
//! called while it is running saves its frame on the stack.
//!
//! The collector must see every value in use, and no other. A routine that may allocate therefore
//! has its frame among the collector's roots, and empties it as it returns.

mod calls;
mod frame;
mod peephole;

use std::collections::HashMap;
use std::ops::Range;

use bf_engine::source::Span;

use crate::bfasm::{Constant, Item, Items, Mnemonic, Operand, Program, Symbol, Symbols};
use crate::cpu::Footprint;
use calls::Placement;

/// The numbers that an instruction's field holds, unless the whole program is tiny.
const IMMEDIATES: u32 = 1 << 12;
/// A table of more words than this goes after the library, so as not to push that away.
const NEAR_TABLE: usize = 48;

/// A program in pieces.
pub struct Parts {
    pub symbols: Symbols,
    pub routines: Vec<Routine>,
    /// The library's variables, which hold only numbers.
    pub variables: Items,
    /// The user's, one word each.
    pub globals: Items,
    pub tables: Vec<Items>,
    /// The other words in which the user may keep a value: the first of each stretch, and its length.
    pub roots: Vec<(Symbol, u32)>,
    pub footprint: Footprint,
    /// The shared words for `this` and the arguments.
    slots: Vec<Symbol>,
}

pub struct Routine {
    pub kind: Kind,
    /// Its order in memory.
    pub rank: usize,
    pub entry: Symbol,
    pub items: Items,
    /// Its locals, and then its temporaries.
    pub frame: Vec<Symbol>,
    /// How many of those are locals, and which get their values from `inlets`.
    pub locals: usize,
    pub parameters: Range<usize>,
    /// Where a caller leaves those values: in the frame itself, or if that may be in use, in the
    /// shared slots from `first_slot` on.
    pub inlets: Vec<Symbol>,
    pub first_slot: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Main,
    User,
    Library,
    /// A call of any value may lead there.
    Adapter,
}

impl Default for Parts {
    fn default() -> Self {
        Self {
            symbols: Symbols::default(),
            routines: Vec::new(),
            variables: Items::new(),
            globals: Items::new(),
            tables: Vec::new(),
            roots: Vec::new(),
            footprint: Footprint::Small,
            slots: Vec::new(),
        }
    }
}

impl Parts {
    pub fn slot(&mut self, index: usize) -> Symbol {
        while self.slots.len() <= index {
            self.slots.push(self.symbols.fresh("_slot"));
        }
        self.slots[index]
    }
}

impl Routine {
    /// One of the library's, with no frame, that comes last.
    pub fn new(entry: Symbol, items: Items) -> Self {
        Self {
            kind: Kind::Library,
            rank: usize::MAX,
            entry,
            items,
            frame: Vec::new(),
            locals: 0,
            parameters: 0..0,
            inlets: Vec::new(),
            first_slot: 0,
        }
    }
}

fn instruction(mnemonic: Mnemonic, operands: &[Operand]) -> (Item, Option<Span>) {
    (Item::instruction(mnemonic, operands), None)
}

fn address(symbol: Symbol) -> Operand {
    Operand::Constant(Constant::Address(symbol))
}

pub fn link(mut parts: Parts) -> Program {
    let mut routines = std::mem::take(&mut parts.routines);
    routines.sort_by_key(|routine| routine.rank);
    let placements = calls::place(&routines, &parts.symbols);
    let mut items = vec![instruction(Mnemonic::Jp, &[address(routines[0].entry)])];

    let (plain, rooted) = (
        frames(&routines, &placements, false),
        frames(&routines, &placements, true),
    );
    let first_root = rooted.iter().flatten().next().copied();
    let first_root = first_root.or_else(|| parts.globals.first()?.0.defines());
    let roots = (rooted.len() + parts.globals.len()) as u32;
    parts.roots.extend(first_root.map(|first| (first, roots)));

    items.extend(plain.into_iter().flat_map(word));
    items.append(&mut parts.variables);
    let slots_at = items.len();
    items.extend(rooted.into_iter().flat_map(word));
    items.append(&mut parts.globals);

    let mut shared = frame::Shared::default();
    let (mut own, mut library) = (Items::new(), Items::new());
    for (routine, placement) in routines.into_iter().zip(placements) {
        let section = if matches!(routine.kind, Kind::Main | Kind::User) {
            &mut own
        } else {
            &mut library
        };
        section.extend(peephole::improve(frame::complete(
            routine,
            placement,
            &mut shared,
            &mut parts,
        )));
    }
    library.extend(shared.overflow());
    let slots = shared.slots(&mut parts);
    items.splice(slots_at..slots_at, slots.into_iter().flat_map(word));
    items.extend(pool(own.iter_mut().chain(&mut library), &mut parts.symbols));

    let is_near =
        |table: &Items| table.iter().map(|(item, _)| item.size()).sum::<usize>() <= NEAR_TABLE;
    let (near, far): (Vec<_>, Vec<_>) = std::mem::take(&mut parts.tables)
        .into_iter()
        .partition(is_near);
    items.extend(
        [own]
            .into_iter()
            .chain(near)
            .chain([library])
            .chain(far)
            .flatten(),
    );
    let is_used = |word: &Item| {
        items
            .iter()
            .any(|(item, _)| item.mentions().any(|it| Some(it) == word.defines()))
    };
    let last: Items = collectors_words(&parts)
        .filter(is_used)
        .map(|word| (word, None))
        .collect();
    items.extend(last);
    Program {
        symbols: parts.symbols,
        items,
        footprint: parts.footprint,
    }
}

/// The names of each word of the frames that the collector sees, or of those that it does not.
fn frames(routines: &[Routine], placements: &[Placement], allocates: bool) -> Vec<Vec<Symbol>> {
    let mut words: Vec<Vec<Symbol>> = Vec::new();
    for (routine, placement) in routines
        .iter()
        .zip(placements)
        .filter(|(_, it)| it.allocates == allocates)
    {
        words.resize(
            words.len().max(placement.offset + routine.frame.len()),
            Vec::new(),
        );
        let inlets =
            (routine.parameters.clone().zip(&routine.inlets)).filter(|_| !placement.is_reentrant);
        for (index, &name) in routine.frame.iter().enumerate().chain(inlets) {
            words[placement.offset + index].push(name);
        }
    }
    words
}

/// One word that holds 0, under all these names.
fn word(names: Vec<Symbol>) -> Items {
    let item = |(index, name)| match index {
        0 => Item::Data(name, vec![Constant::Number(0)]),
        _ => Item::Mark(name),
    };
    names
        .into_iter()
        .enumerate()
        .map(|it| (item(it), None))
        .collect()
}

/// Gives a word to each constant that a field cannot hold. The assembler would, but before the frames.
fn pool<'a>(
    code: impl Iterator<Item = &'a mut (Item, Option<Span>)>,
    symbols: &mut Symbols,
) -> Items {
    let (mut known, mut words) = (HashMap::new(), Items::new());
    for (item, _) in code {
        let Item::Instruction(_, operands) = item else {
            continue;
        };
        for operand in operands {
            if let Operand::Constant(
                constant @ (Constant::Reference(..) | Constant::Number(IMMEDIATES..)),
            ) = *operand
            {
                *operand = Operand::Word(*known.entry(constant).or_insert_with(|| {
                    let symbol = symbols.fresh("_constant");
                    words.push((Item::Data(symbol, vec![constant]), None));
                    symbol
                }));
            }
        }
    }
    words
}

/// The table of roots, and the first word of the heap. `library/collector.bfun` reads them.
fn collectors_words(parts: &Parts) -> impl Iterator<Item = Item> {
    let stretches = parts.roots.iter().filter(|&&(_, length)| length > 0);
    let table =
        stretches.flat_map(|&(first, length)| [Constant::Number(length), Constant::Address(first)]);
    let table = table.chain([Constant::Number(0)]).collect();
    let words = [("__roots", table), ("__heap", vec![Constant::Number(0)])];
    (words.into_iter())
        .filter_map(|(name, words)| Some(Item::Data(parts.symbols.find(name)?, words)))
}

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

use crate::bfasm::{Constant, Item, Items, Mnemonic, Operand, Program, Symbol, Symbols, address};
use crate::cpu::Footprint;
use calls::Placement;

/// The numbers that an instruction's field holds, unless the whole program is tiny.
const IMMEDIATES: u32 = 1 << 12;
/// A table of more words than this goes after the library, so as not to push that away.
const NEAR_TABLE: usize = 48;

type Placed = (Item, Option<Span>);

/// A program in pieces.
#[derive(Default)]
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

#[derive(Default)]
pub struct Routine {
    pub kind: Kind,
    /// Its order in memory, among those of its kind.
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

/// In the order of memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Main,
    User,
    Library,
    /// A call of any value may lead there.
    Adapter,
    #[default]
    Fault,
}

impl Parts {
    pub fn slot(&mut self, index: usize) -> Symbol {
        while self.slots.len() <= index {
            self.slots.push(self.symbols.fresh("_slot"));
        }
        self.slots[index]
    }
}

fn emit(items: &mut Items, mnemonic: Mnemonic, operands: &[Operand]) {
    items.push((Item::instruction(mnemonic, operands), None));
}

pub fn link(mut parts: Parts) -> Program {
    let mut routines = std::mem::take(&mut parts.routines);
    routines.sort_by_key(|routine| (routine.kind, routine.rank));
    let placements = calls::place(&routines, &parts.symbols);
    let [plain, rooted] = frames(&routines, &placements);
    let mut items = Items::new();
    emit(&mut items, Mnemonic::Jp, &[address(routines[0].entry)]);

    let (mut own, mut library) = (Items::new(), Items::new());
    let mut shared = frame::Shared::default();
    for (routine, placement) in routines.into_iter().zip(placements) {
        let is_users = routine.kind <= Kind::User;
        let code = frame::complete(routine, placement, &mut shared, &mut parts);
        (if is_users { &mut own } else { &mut library }).extend(peephole::improve(code));
    }
    shared.overflow(&mut library);

    let roots = [words(rooted), std::mem::take(&mut parts.globals)].concat();
    let first = roots.first().and_then(|(item, _)| item.defines());
    (parts.roots).extend(first.map(|first| (first, size(&roots) as u32)));
    let slots = words(shared.slots(&mut parts));
    let constants = pool(own.iter_mut().chain(&mut library), &mut parts.symbols);
    items.extend([words(plain), parts.variables, slots, roots, constants, own].concat());
    let is_near = |table: &Items| size(table) <= NEAR_TABLE;
    let (near, far): (Vec<_>, Vec<_>) = parts.tables.into_iter().partition(is_near);
    items.extend([near.concat(), library, far.concat()].concat());

    // `library/collector.bfun` reads the table, which a length of 0 ends.
    let stretches = parts.roots.iter().filter(|&&(_, length)| length > 0);
    let pair = |&(first, length): &_| [Constant::Number(length), Constant::Address(first)];
    let table: Vec<_> = stretches.flat_map(pair).collect();
    for (name, words) in [("__roots", table), ("__heap", Vec::new())] {
        let symbol = parts.symbols.named(name);
        if (items.iter()).any(|(item, _)| item.mentions().any(|it| it == symbol)) {
            let words = [words, vec![Constant::Number(0)]].concat();
            items.push((Item::Data(symbol, words), None));
        }
    }
    Program {
        symbols: parts.symbols,
        items,
        footprint: parts.footprint,
    }
}

fn size(items: &Items) -> usize {
    items.iter().map(|(item, _)| item.size()).sum()
}

/// The names of each word of the frames that the collector does not see, and of those that it does.
fn frames(routines: &[Routine], placements: &[Placement]) -> [Vec<Vec<Symbol>>; 2] {
    let mut both = [Vec::new(), Vec::new()];
    for (routine, placement) in routines.iter().zip(placements) {
        let words = &mut both[usize::from(placement.allocates)];
        let end = placement.offset + routine.frame.len();
        words.resize(words.len().max(end), Vec::new());
        let inlets = routine.parameters.clone().zip(&routine.inlets);
        let inlets = inlets.filter(|_| !placement.is_reentrant);
        for (index, &name) in routine.frame.iter().enumerate().chain(inlets) {
            words[placement.offset + index].push(name);
        }
    }
    both
}

/// Words that hold 0, each under all its names.
fn words(names: Vec<Vec<Symbol>>) -> Items {
    let item = |(index, name)| match index {
        0 => (Item::Data(name, vec![Constant::Number(0)]), None),
        _ => (Item::Mark(name), None),
    };
    let word = |names: Vec<Symbol>| names.into_iter().enumerate().map(item);
    names.into_iter().flat_map(word).collect()
}

/// Gives a word to each constant that a field cannot hold. The assembler would, but before the frames.
fn pool<'a>(code: impl Iterator<Item = &'a mut Placed>, symbols: &mut Symbols) -> Items {
    let (mut known, mut words) = (HashMap::new(), Items::new());
    let operands = code.flat_map(|(item, _)| match item {
        Item::Instruction(_, operands) => &mut operands[..],
        _ => &mut [],
    });
    for operand in operands {
        if let Operand::Constant(constant) = *operand
            && let Constant::Reference(..) | Constant::Number(IMMEDIATES..) = constant
        {
            *operand = Operand::Word(*known.entry(constant).or_insert_with(|| {
                let symbol = symbols.fresh("_constant");
                words.push((Item::Data(symbol, vec![constant]), None));
                symbol
            }));
        }
    }
    words
}

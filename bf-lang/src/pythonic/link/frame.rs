//! The code with which a routine takes up its frame and gives it back.

use std::ops::Range;

use bf_engine::code::Severity;

use super::calls::Placement;
use super::{Kind, Parts, Routine, address, instruction};
use crate::bfasm::{Constant, Item, Items, Mnemonic, Note, Operand, Symbol};
use crate::cpu::Footprint;

/// The most words on the stack. The collector needs the rest of its 65,536.
const MAX_HEIGHT: usize = 40_000;
const E0: Operand = Operand::Word(Symbol::E0);

/// What the reentrant routines have in common.
#[derive(Default)]
pub struct Shared {
    /// Their inlets, each with its slot.
    inlets: Vec<(usize, Symbol)>,
    /// The fault for a full stack.
    overflow: Option<Symbol>,
}

fn number(value: usize) -> Operand {
    Operand::Constant(Constant::Number(value as u32))
}

/// All the code of `routine`.
pub fn complete(
    routine: Routine,
    placement: Placement,
    shared: &mut Shared,
    parts: &mut Parts,
) -> Items {
    let Routine { frame, .. } = &routine;
    let clear = |words: Range<usize>| match &frame[words] {
        [] => None,
        [only] => Some(instruction(
            Mnemonic::Mov,
            &[Operand::Word(*only), number(0)],
        )),
        all => Some(instruction(
            Mnemonic::Clear,
            &[address(all[0]), number(all.len())],
        )),
    };
    let (mut items, mut exit) = (vec![(Item::Mark(routine.entry), None)], Items::new());
    if routine.kind == Kind::Main {
        return [items, routine.items].concat();
    }
    if placement.is_reentrant {
        parts.footprint = Footprint::Unknown;
        if !frame.is_empty() || routine.kind == Kind::User {
            let overflow = *shared
                .overflow
                .get_or_insert_with(|| parts.symbols.fresh("_overflow"));
            items.push(instruction(Mnemonic::Height, &[]));
            items.push(instruction(
                Mnemonic::IfSignedAtLeast,
                &[E0, number(MAX_HEIGHT)],
            ));
            items.push(instruction(Mnemonic::Call, &[address(overflow)]));
        }
        let words = || frame.iter().map(|&word| [Operand::Word(word)]);
        items.extend(words().map(|word| instruction(Mnemonic::Push, &word)));
        exit.extend(words().rev().map(|word| instruction(Mnemonic::Pop, &word)));
        for (&parameter, &inlet) in frame[routine.parameters.clone()]
            .iter()
            .zip(&routine.inlets)
        {
            items.push(instruction(
                Mnemonic::Mov,
                &[parameter, inlet].map(Operand::Word),
            ));
        }
        shared
            .inlets
            .extend((routine.first_slot..).zip(routine.inlets.iter().copied()));
    } else if placement.allocates {
        exit.extend(clear(0..frame.len()));
    }
    // The library gives each local a value before it reads it.
    if routine.kind == Kind::User {
        items.extend(clear(routine.parameters.end..routine.locals));
    }
    if exit.is_empty() {
        return [items, routine.items].concat();
    }

    let mark = parts.symbols.fresh("_exit");
    for (item, place) in routine.items {
        if let Item::Instruction(Mnemonic::Return, [value, _]) = item {
            let result = (value != E0).then(|| instruction(Mnemonic::Mov, &[E0, value]));
            let jump = instruction(Mnemonic::Jp, &[address(mark)]);
            items.extend(
                result
                    .into_iter()
                    .chain([jump])
                    .map(|(item, _)| (item, place)),
            );
        } else {
            items.push((item, place));
        }
    }
    [
        items,
        vec![(Item::Mark(mark), None)],
        exit,
        vec![instruction(Mnemonic::Return, &[E0])],
    ]
    .concat()
}

impl Shared {
    /// The names of each slot. The library knows the first as `__slots`.
    pub fn slots(&self, parts: &mut Parts) -> Vec<Vec<Symbol>> {
        parts.slot(self.inlets.iter().map(|&(slot, _)| slot).max().unwrap_or(0));
        let mut names: Vec<_> = parts.slots.iter().map(|&slot| vec![slot]).collect();
        names[0].extend(parts.symbols.find("__slots"));
        self.inlets
            .iter()
            .for_each(|&(slot, inlet)| names[slot].push(inlet));
        names
    }

    pub fn overflow(&self) -> Items {
        let Some(entry) = self.overflow else {
            return Items::new();
        };
        let cause = "the stack is exhausted: the calls go too deep".to_owned();
        let [e, m] = b"EM".map(|letter| instruction(Mnemonic::Out, &[number(letter.into())]));
        let fault = Item::Note(Note::Fault(cause, Severity::Printable));
        vec![
            (Item::Mark(entry), None),
            e,
            m,
            (fault, None),
            instruction(Mnemonic::End, &[]),
        ]
    }
}

//! The code with which a routine takes up its frame and gives it back.

use bf_engine::code::Severity;

use super::calls::Placement;
use super::{Kind, Parts, Routine, emit};
use crate::bfasm::{E0, Item, Items, Mnemonic, Note, Operand, Symbol, address, number};
use crate::cpu::Footprint;

/// The most words on the stack. The collector needs the rest of its 65,536.
const MAX_HEIGHT: i32 = 40_000;

/// What the reentrant routines have in common.
#[derive(Default)]
pub struct Shared {
    /// Their inlets, each with its slot.
    inlets: Vec<(usize, Symbol)>,
    /// The fault for a full stack.
    overflow: Option<Symbol>,
}

fn clear(items: &mut Items, words: &[Symbol]) {
    match *words {
        [] => {}
        [only] => emit(items, Mnemonic::Mov, &[Operand::Word(only), number(0)]),
        [first, ..] => emit(
            items,
            Mnemonic::Clear,
            &[address(first), number(words.len() as i32)],
        ),
    }
}

/// All the code of `routine`.
pub fn complete(
    routine: Routine,
    place: Placement,
    shared: &mut Shared,
    parts: &mut Parts,
) -> Items {
    let Routine { frame, kind, .. } = &routine;
    let (mut items, mut exit) = (vec![(Item::Mark(routine.entry), None)], Items::new());
    if place.is_reentrant && *kind != Kind::Main {
        parts.footprint = Footprint::Unknown;
        if !frame.is_empty() || *kind == Kind::User {
            let overflow = (shared.overflow).get_or_insert_with(|| parts.symbols.fresh("_full"));
            let sides = [E0, number(MAX_HEIGHT)];
            emit(&mut items, Mnemonic::Height, &[]);
            emit(&mut items, Mnemonic::IfSignedAtLeast, &sides);
            emit(&mut items, Mnemonic::Call, &[address(*overflow)]);
        }
        for (&pushed, &popped) in frame.iter().zip(frame.iter().rev()) {
            emit(&mut items, Mnemonic::Push, &[Operand::Word(pushed)]);
            emit(&mut exit, Mnemonic::Pop, &[Operand::Word(popped)]);
        }
        for (index, &inlet) in routine.inlets.iter().enumerate() {
            let words = [frame[routine.parameters.start + index], inlet];
            emit(&mut items, Mnemonic::Mov, &words.map(Operand::Word));
            shared.inlets.push((routine.first_slot + index, inlet));
        }
    } else if place.allocates && *kind != Kind::Main {
        clear(&mut exit, frame);
    }
    // The library gives each local a value before it reads it.
    if *kind == Kind::User {
        clear(&mut items, &frame[routine.parameters.end..routine.locals]);
    }
    if exit.is_empty() {
        return [items, routine.items].concat();
    }

    let mark = parts.symbols.fresh("_exit");
    for (mut item, span) in routine.items {
        if let Item::Instruction(Mnemonic::Return, [value, _]) = item {
            let result = Item::Instruction(Mnemonic::Mov, [E0, value]);
            items.extend((value != E0).then_some((result, span)));
            item = Item::instruction(Mnemonic::Jp, &[address(mark)]);
        }
        items.push((item, span));
    }
    items.push((Item::Mark(mark), None));
    emit(&mut exit, Mnemonic::Return, &[E0]);
    [items, exit].concat()
}

impl Shared {
    /// The names of each slot. The library knows the first as `__slots`.
    pub fn slots(&self, parts: &mut Parts) -> Vec<Vec<Symbol>> {
        parts.slot(self.inlets.iter().map(|&(slot, _)| slot).max().unwrap_or(0));
        let mut names: Vec<_> = parts.slots.iter().map(|&slot| vec![slot]).collect();
        names[0].extend(parts.symbols.find("__slots"));
        (self.inlets.iter()).for_each(|&(slot, inlet)| names[slot].push(inlet));
        names
    }

    pub fn overflow(&self, items: &mut Items) {
        if let Some(entry) = self.overflow {
            let cause = "the stack is exhausted: the calls go too deep".to_owned();
            items.push((Item::Mark(entry), None));
            for letter in *b"EM" {
                emit(items, Mnemonic::Out, &[number(letter.into())]);
            }
            items.push((Item::Note(Note::Fault(cause, Severity::Printable)), None));
            emit(items, Mnemonic::End, &[]);
        }
    }
}

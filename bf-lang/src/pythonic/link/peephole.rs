//! Takes out the jumps that a routine does not need. Each instruction costs a journey to fetch.

use crate::bfasm::{Item, Items, Mnemonic, Operand, Symbol, address};

pub fn improve(items: Items) -> Items {
    let mut kept = Items::new();
    for (item, place) in items {
        match item {
            Item::Mark(mark) => shorten_jump(&mut kept, mark),
            Item::Instruction(Mnemonic::Return, [Operand::Word(Symbol::E0), _])
                if place.is_none() && end_with_call(&mut kept) =>
            {
                continue;
            }
            _ => {}
        }
        kept.push((item, place));
    }
    kept
}

/// The guard at `index`, if that item is one.
fn guard(items: &Items, index: Option<usize>) -> Option<Mnemonic> {
    match items.get(index?)?.0 {
        Item::Instruction(mnemonic, _) if mnemonic == Mnemonic::CheckedNext => Some(mnemonic),
        Item::Instruction(mnemonic, _) => mnemonic.opposite().and(Some(mnemonic)),
        _ => None,
    }
}

/// In the library, a call and then a return is a jump. Returns whether it has made one.
fn end_with_call(items: &mut Items) -> bool {
    let is_guarded = guard(items, items.len().checked_sub(2)).is_some();
    match items.last_mut() {
        Some((Item::Instruction(mnemonic @ Mnemonic::Call, _), None)) if !is_guarded => {
            *mnemonic = Mnemonic::Jp;
            true
        }
        _ => false,
    }
}

/// Removes a jump to `mark`, which comes next, if it passes over no instruction or only over one.
///
/// ```text
/// .eq a b                .ne a b
/// jp @mark       →       inc n
/// inc n
/// ```
fn shorten_jump(items: &mut Items, mark: Symbol) {
    let is_jump = |item: &Item| matches!(item, Item::Instruction(Mnemonic::Jp, [to, _]) if *to == address(mark));
    let is_note = |item: &Item| matches!(item, Item::Note(_));
    let Some(last) = items.len().checked_sub(1) else {
        return;
    };
    if is_jump(&items[last].0) {
        // A debugger stops at the instruction after a note.
        if guard(items, last.checked_sub(1)).is_none() && !is_note(&items[last - 1].0) {
            items.pop();
        }
    } else if matches!(items[last].0, Item::Instruction(..))
        && let Some(jump) = items[..last].iter().rposition(|(item, _)| !is_note(item))
        && is_jump(&items[jump].0)
        && let Some(opposite) = guard(items, jump.checked_sub(1)).and_then(Mnemonic::opposite)
        && let Item::Instruction(mnemonic, _) = &mut items[jump - 1].0
    {
        *mnemonic = opposite;
        items.remove(jump);
    }
}

//! Chooses the parts of a program that become functions.
//!
//! Compilers are quadratic in the size of a function and recurse on its depth, so both are
//! bounded. Parts are cut from the inside out, which keeps every small loop, where the time
//! goes, whole and free of calls.

use std::ops::Range;

use super::item::Item;

/// A part ends at the first chance after this many statements.
const SIZE: usize = 256;

/// A body whose blocks nest this deep moves out.
const DEPTH: usize = 24;

/// What is still in place of a body that has not closed yet.
struct Body {
    /// The item that opened it.
    open: usize,
    /// Where its last part ended.
    cut: usize,
    /// The statements before `cut`.
    settled: usize,
    /// Of the statements since `cut`.
    size: usize,
    depth: usize,
}

impl Body {
    fn new(open: usize, cut: usize) -> Self {
        Self {
            open,
            cut,
            settled: 0,
            size: 0,
            depth: 0,
        }
    }
}

/// Ranges of `items` that nest properly, outermost first where they start together. `free` tells
/// the points at which one may start or end.
pub(super) fn choose(items: &[Item], free: &[bool]) -> Vec<Range<usize>> {
    let mut parts = Vec::new();
    let mut outer = Vec::new();
    let mut body = Body::new(0, 0);
    for (at, item) in items.iter().enumerate() {
        let next = at + 1;
        match item {
            Item::Op(op) if op.opens() => {
                outer.push(std::mem::replace(&mut body, Body::new(at, next)));
                continue;
            }
            Item::Op(op) if op.closes() => {
                let parent = outer.pop().expect("the brackets of the IR pair up");
                let inner = std::mem::replace(&mut body, parent);
                if inner.depth + 1 >= DEPTH && free[inner.open] && free[next] {
                    parts.push(inner.open..next);
                    body.size += 1;
                } else {
                    body.size += inner.settled + inner.size + 2;
                    body.depth = body.depth.max(inner.depth + 1);
                }
            }
            // No part may span both halves of a branch.
            Item::Else => {
                (body.settled, body.size, body.cut) = (body.settled + body.size, 0, next);
                continue;
            }
            _ => body.size += 1,
        }
        if !free[body.cut] {
            body.cut = next;
        } else if body.size >= SIZE && free[next] {
            parts.push(body.cut..next);
            body = Body {
                settled: body.settled + 1,
                ..Body::new(body.open, next)
            };
        }
    }
    parts.sort_by_key(|part| (part.start, usize::MAX - part.end));
    parts
}

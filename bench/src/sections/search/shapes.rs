//! Programs that are likely to run for ever, and to be hard on some part of the engine.
//!
//! Each lays a trail, and then repeats a few random pieces from the trail's start.

use bf_engine::Cells;

/// The longest program, in bytes. A longer one would spend the search's time on being read.
const MAX_BYTES: usize = 1 << 20;

/// Seeded choices.
pub struct Dice(pub u64);

impl Dice {
    fn roll(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(0x5851_f42d_4c95_7f2d);
        self.0 = self.0.wrapping_add(0x1405_7b7e_f767_814f);
        self.0 >> 32
    }

    fn below(&mut self, end: usize) -> usize {
        self.roll() as usize % end
    }

    fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        among[self.below(among.len())]
    }
}

/// The seeds of a program's parts, so that a mutation leaves the other parts alone.
#[derive(Clone)]
pub struct Program {
    machine: u64,
    copies: u64,
    pieces: Vec<u64>,
}

impl Program {
    pub fn new(dice: &mut Dice) -> Self {
        Self {
            machine: dice.roll(),
            copies: dice.roll(),
            pieces: (0..=dice.below(6)).map(|_| dice.roll()).collect(),
        }
    }

    pub fn mutated(&self, dice: &mut Dice) -> Self {
        let (mut next, at) = (self.clone(), dice.below(self.pieces.len()));
        match dice.below(5) {
            0 => next.machine = dice.roll(),
            1 => next.copies = dice.roll(),
            2 => next.pieces.insert(at, dice.roll()),
            3 if next.pieces.len() > 1 => _ = next.pieces.remove(at),
            _ => next.pieces[at] = dice.roll(),
        }
        next
    }

    pub fn cells(&self) -> Cells {
        Dice(!self.machine).pick(&[Cells::U8, Cells::U16, Cells::U32])
    }

    pub fn text(&self) -> String {
        let mut dice = Dice(self.machine);
        let stride = dice.pick(&[1, 2, 3, 4, 9, 16, 64, 1024, 1031]);
        let (on, back) = (">".repeat(stride), "<".repeat(stride));
        // Each turn of the outer loop adds 250 stops to the trail.
        let stops = format!("{}[[-{on}+{back}]+{on}-]{back}[{back}]", "+".repeat(250));
        let batches = "+".repeat(dice.pick(&[0, 1, 8, 60, 250]));
        let mut trail = format!("{batches}[-{on}{on}[{on}]{stops}{back}]{on}{on}+");
        if dice.below(3) == 0 {
            // More single gaps than a processor can learn.
            let stop = |_| on.repeat(1 + dice.below(2)) + "+";
            trail.extend((0..MAX_BYTES / 8 / stride).map(stop));
            trail += &format!("[[{back}]{back}]{on}{on}");
        }
        let piece = |&seed| piece(&mut Dice(seed), &on, &back, 0);
        let body: String = self.pieces.iter().map(piece).collect();
        let copies = Dice(self.copies).pick(&[1, 1, 1, 30, 1000, 30_000]);
        let body = body.repeat(copies.min(1 + MAX_BYTES / body.len()));
        format!("{trail}[{body}[{back}]{on}[-]+]")
    }
}

/// Some commands with balanced brackets. `on` and `back` are one stride of the trail.
fn piece(dice: &mut Dice, on: &str, back: &str, depth: usize) -> String {
    let inner = |dice: &mut Dice| -> String {
        (0..=dice.below(3))
            .map(|_| piece(dice, on, back, depth + 1))
            .collect()
    };
    let near = dice.pick(&[1, 2, 3, 7]);
    let (right, left) = (">".repeat(near), "<".repeat(near));
    let kinds = if depth < 3 { 17 } else { 12 };
    match dice.below(kinds) {
        0 => dice.pick(&["+", "-", "+++", "[-]", ",", "[-]+"]).to_owned(),
        1 => dice.pick(&[&right, &left]).clone(),
        2 => format!("[{}]", dice.pick(&[&*right, &*left, on, back])),
        3 => dice.pick(&["+[->+]-", "+[-<+]-", "-[+<<-]+"]).to_owned(),
        // A multiplication that mixes values, so that tests are hard to predict.
        4 => format!("[-{right}+++{left}]{right}+[-{left}+++++{right}>+<]{left}"),
        5 => ">+<[>-]>[->]<<".to_owned(),
        // Out and back, with a read so that it is no round trip.
        6 => format!("[{on}]{right},{left}{back}[{back}]{on}"),
        7 => format!("[{right}+{left}{on}]{back}[{right}[-{right}+{left}]{left}{back}]{on}"),
        8 => {
            let levels = dice.pick(&[3, 20, 200]);
            let [row, open, close] = ["->", "[>", "<-]"].map(|part| part.repeat(levels));
            format!(">{row}<[<]>{open}{close}")
        }
        // Two values, each of which waits for a multiple of the other.
        9 => {
            let times = dice.pick(&["+", "-", "++", "+++++++"]);
            format!(">[->{times}>+<<]>>[-<<+>>]<[-<{times}>>+<]>[-<+>]<<<")
                .repeat(dice.pick(&[1, 40]))
        }
        // Many far cells, with the head left where it was.
        10 => {
            let cells = dice.pick(&[12, 64, 250]);
            format!("{}{}", format!("{on}+").repeat(cells), back.repeat(cells))
        }
        // Out and back, across the trail's gaps.
        11 => format!("[[{on}]{on}]{back}{back}[[{back}]{back}]{on}{on}"),
        12 => format!("{right}{}{left}", inner(dice)),
        13 => format!("[{}[-]]", inner(dice)),
        14 => format!(
            "{}[{right}{}{left}-]",
            "+".repeat(dice.pick(&[2, 7, 40])),
            inner(dice)
        ),
        15 => format!("[{right}{}{left}{on}]{back}[{back}]{on}", inner(dice)),
        _ => format!("[{}]", inner(dice)),
    }
}

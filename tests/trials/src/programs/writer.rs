//! Programs made of what an optimizer looks for, and of near misses.
//!
//! Random commands almost never form a counting loop or a division, so random bytes choose
//! among such shapes instead, and among their offsets, steps and flaws.

mod hot;
mod trails;

use arbitrary::{Result, Unstructured};

use super::Focus;

const MAX_DEPTH: usize = 5;

/// Loops that programs use for division, comparison and travel.
const IDIOMS: [&str; 12] = [
    "[->-[>+>>]>[+[-<+>]>+>>]<<<<<]",
    "[->+>-[>+>>]>[+[-<+>]>+>>]<<<<<<]",
    "[->-[>+>>]>[[-<+>]+>+>>]<<<<<]",
    "[>+>->+<[>]>[<+>-]<<[<]>-]",
    "[->-[>]<<]",
    ">+<[>-]>[->]<<",
    "[->[->+>+<<]>>[-<<+>>]<<<]",
    "[->[-<<+>>>+<]>[-<+>]+<<]",
    "[->+<[->-<[->+<[-]]]]",
    "[[->>+<<]<<]",
    "[>[->>>+<<<]>>]",
    "[[-<+>]>]",
];

pub(super) struct Writer<'a, 'b> {
    pub bytes: &'b mut Unstructured<'a>,
    pub text: String,
    pub input: Vec<u8>,
}

impl Writer<'_, '_> {
    /// Reads the cells around the head, so that no pass knows which are clean.
    pub fn fill_from_input(&mut self) -> Result<()> {
        let reach = *self.bytes.choose(&[0, 1, 2, 2, 6])?;
        self.shift(-reach);
        for cell in -reach..=reach {
            self.text += ",>";
            self.input
                .push(match (cell, self.bytes.int_in_range(0..=7)?) {
                    (0, 1..) | (-1 | 1, 3..) | (_, 7) => self.bytes.int_in_range(1..=40)?,
                    (_, 2) => *self.bytes.choose(&[0, 1, 2, 128, 255, b'7'])?,
                    _ => 0,
                });
        }
        self.shift(-reach - 1);
        Ok(())
    }

    /// Adds a few bytes of input for the reads that follow.
    pub fn spare_input(&mut self) -> Result<()> {
        let more = self.bytes.int_in_range(0..=3)?.min(self.bytes.len());
        self.input.extend(self.bytes.bytes(more)?);
        Ok(())
    }

    pub fn focus(&mut self, focus: Focus) -> Result<()> {
        match focus {
            Focus::Anything => Ok(()),
            Focus::Multiply => self.multiply(),
            Focus::Scan => self.fill().and_then(|()| self.scan()),
            Focus::Counting => self.counting_loop(MAX_DEPTH - 2),
            Focus::Polynomial => self.polynomial(2),
            Focus::Travel => self.travel(),
            Focus::Ladder => self.ladder(),
            Focus::Idiom => self.idiom(),
            Focus::Branches => self.branching_loop(),
            Focus::Sweep => self.sweep(),
            Focus::RoundTrips => self.round_trips(),
            Focus::Counter => self.counter(),
        }
    }

    pub fn shape(&mut self, depth: usize) -> Result<()> {
        let last = if depth < MAX_DEPTH { 20 } else { 15 };
        match self.bytes.int_in_range(0..=last)? {
            0 | 1 => self
                .bytes
                .int_in_range(-3..=12)
                .map(|amount| self.add(amount))?,
            2 => self.offset().map(|offset| self.shift(offset))?,
            3 => {
                self.text += self
                    .bytes
                    .choose(&[",", ".", "O", "[-]", "[+]", "[-]+", ",>,<"])?
            }
            4 | 5 => self.multiply()?,
            6 => self.copy()?,
            7 => self.scan()?,
            8 => self.fill()?,
            9 => self.idiom()?,
            10 => self
                .bytes
                .int_in_range(-300..=300)
                .map(|amount| self.add(amount))?,
            11 => self.polynomial(2)?,
            12 => self.travel()?,
            13 => self.ladder()?,
            14 => self.branch_by_moves()?,
            15 => self.text += self.bytes.choose(&["S", "S", "S", "[Q]", "+[-Q]", "Q"])?,
            16..=18 => self.counting_loop(depth)?,
            19 => self.enclose(depth, "[-]]")?,
            _ => {
                self.text.push('[');
                self.body(depth)?;
                self.offset().map(|stride| self.shift(stride))?;
                self.text.push(']');
            }
        }
        Ok(())
    }

    /// A few shapes, each on a nearby cell.
    fn body(&mut self, depth: usize) -> Result<()> {
        for _ in 0..self.bytes.int_in_range(1..=5)? {
            let offset = self.offset()?;
            self.shift(offset);
            self.shape(depth + 1)?;
            self.shift(-offset);
        }
        Ok(())
    }

    fn enclose(&mut self, depth: usize, end: &str) -> Result<()> {
        self.text.push('[');
        self.body(depth)?;
        self.text += end;
        Ok(())
    }

    fn counting_loop(&mut self, depth: usize) -> Result<()> {
        if self.bytes.arbitrary()? {
            return self.enclose(depth, "-]");
        }
        self.open_counting()?;
        self.body(depth)?;
        self.text.push(']');
        Ok(())
    }

    fn open_counting(&mut self) -> Result<()> {
        self.text.push('[');
        let step = *self.bytes.choose(&[-1, -1, -1, -1, 1, -2, -3, 5])?;
        self.add(step);
        Ok(())
    }

    /// Counting loops around copies and additions, `depth` deep at most.
    fn polynomial(&mut self, depth: usize) -> Result<()> {
        self.open_counting()?;
        for _ in 0..self.bytes.int_in_range(1..=4)? {
            let offset = self.bytes.int_in_range(1..=3)?;
            self.shift(offset);
            match self.bytes.int_in_range(0..=6)? {
                0..=2 => self.copy()?,
                3 => self.text += self.bytes.choose(&["+", "---", "[-]", "[-]++"])?,
                4 if depth > 0 => self.polynomial(depth - 1)?,
                _ => self.multiply()?,
            }
            self.shift(-offset);
        }
        self.text.push(']');
        Ok(())
    }

    /// A loop that shifts cells as it travels.
    fn travel(&mut self) -> Result<()> {
        let stride = self.offset()?;
        let (from, to) = (
            self.offset()?,
            *self.bytes.choose(&[-stride, -stride, stride, 1])?,
        );
        self.text.push('[');
        self.shift(from);
        self.text += "[-";
        self.add_at(to, 1);
        self.text.push(']');
        self.shift(stride - from);
        self.text.push(']');
        Ok(())
    }

    /// Nested tests that each count once. One rung may differ.
    fn ladder(&mut self) -> Result<()> {
        let (rungs, odd) = (
            self.bytes.int_in_range(1..=10)?,
            self.bytes.int_in_range(0..=24)?,
        );
        let (step, target) = (*self.bytes.choose(&[-1, -1, 1, -2, -3])?, self.offset()?);
        for rung in 0..rungs {
            self.text.push('[');
            self.add(step);
            self.add_at(target, if rung == odd { 2 } else { 1 });
        }
        self.text += self.bytes.choose(&["[-]", "[->>+<<]", "O[-]"])?;
        self.text += &"]".repeat(rungs);
        Ok(())
    }

    fn multiply(&mut self) -> Result<()> {
        self.open_counting()?;
        for _ in 0..self.bytes.int_in_range(1..=3)? {
            let (offset, factor) = (self.offset()?, *self.bytes.choose(&[1, 1, -1, 2, -3, 10])?);
            self.add_at(offset, factor);
        }
        self.text.push(']');
        Ok(())
    }

    /// Adds the cell to another by way of a scratch cell, which may be dirty.
    fn copy(&mut self) -> Result<()> {
        let (target, scratch) = (self.offset()?, self.offset()?);
        self.text += "[-";
        self.add_at(target, 1);
        self.add_at(scratch, 1);
        self.text.push(']');
        self.shift(scratch);
        self.text += "[-";
        self.add_at(-scratch, 1);
        self.text.push(']');
        self.shift(-scratch);
        Ok(())
    }

    /// Looks for a zero, or glides to a marker as `+[->>+]-` does.
    fn scan(&mut self) -> Result<()> {
        let (stride, marker) = (self.offset()?, *self.bytes.choose(&[0, 0, 1, -1, 2])?);
        self.glide(stride, marker);
        Ok(())
    }

    /// Moves to the next cell that holds minus `marker`.
    fn glide(&mut self, stride: i32, marker: i32) {
        self.add(marker);
        self.text.push('[');
        self.add(-marker);
        self.shift(stride);
        self.add(marker);
        self.text.push(']');
        self.add(-marker);
    }

    /// Lays a trail for a scan to follow, long enough to cross vectors and the tape's ends.
    fn fill(&mut self) -> Result<()> {
        let stride = self.offset()?;
        let length = self.bytes.int_in_range(1..=150)?;
        self.add(length);
        self.text += "[-[-";
        self.add_at(stride, 1);
        self.text += "]+";
        self.shift(stride);
        self.text.push(']');
        self.shift(-stride);
        Ok(())
    }

    /// An idiom, perhaps mirrored, perhaps with one command too many.
    fn idiom(&mut self) -> Result<()> {
        let mut idiom = (*self.bytes.choose(&IDIOMS)?).to_owned();
        if self.bytes.ratio(1, 4)? {
            let at = self.bytes.choose_index(idiom.len())?;
            idiom.insert(at, *self.bytes.choose(&['+', '-', '<', '>'])?);
        }
        let mirrored = self.bytes.arbitrary()?;
        self.text.extend(idiom.chars().map(|symbol| match symbol {
            '<' if mirrored => '>',
            '>' if mirrored => '<',
            other => other,
        }));
        Ok(())
    }

    fn offset(&mut self) -> Result<i32> {
        let offsets = [
            1, 2, -1, 3, -2, 0, 4, -3, 1, 2, -1, -4, 5, 8, -9, 16, -33, 70,
        ];
        self.bytes.choose(&offsets).copied()
    }

    fn add_at(&mut self, offset: i32, amount: i32) {
        self.shift(offset);
        self.add(amount);
        self.shift(-offset);
    }

    fn add(&mut self, amount: i32) {
        self.repeat(amount, "+", "-");
    }

    fn shift(&mut self, offset: i32) {
        self.repeat(offset, ">", "<");
    }

    fn repeat(&mut self, count: i32, positive: &str, negative: &str) {
        let symbol = if count < 0 { negative } else { positive };
        self.text += &symbol.repeat(count.unsigned_abs() as usize);
    }
}

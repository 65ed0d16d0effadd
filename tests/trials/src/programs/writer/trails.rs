//! Shapes that go out along a trail of cells and back, as generated programs do to reach an array.

use arbitrary::Result;

use super::Writer;

/// A row of cells that are not zero, which starts one stride beyond a zero at `gap` from the head.
#[derive(Clone, Copy)]
struct Trail {
    gap: i32,
    stride: i32,
    length: i32,
    ends: Ends,
}

/// What a scan along a trail looks for.
#[derive(Clone, Copy)]
enum Ends {
    Zeros,
    /// This many below zero at the far end, and one below at the near end.
    Markers(i32),
}

impl Writer<'_, '_> {
    /// A few loops that carry a value along one trail or two in a row, and plain scans between them.
    pub(super) fn round_trips(&mut self) -> Result<()> {
        self.shift(30);
        let mut trails = vec![self.trail()?];
        if self.bytes.ratio(1, 3)? {
            trails.push(self.trail()?);
        }
        self.lay(&trails);
        // A loop around them all counts in a cell that is mostly out of the way.
        let rounds = -trails
            .iter()
            .map(|trail| trail.stride)
            .sum::<i32>()
            .signum()
            * 60
            - 17;
        self.shift(rounds);
        self.add(4);
        self.text += "[-";
        self.shift(-rounds);
        for _ in 0..self.bytes.int_in_range(1..=3)? {
            if self.bytes.ratio(1, 3)? {
                self.there_and_back(&trails)?;
                continue;
            }
            let turns = self.bytes.int_in_range(1..=12)?;
            let step = *self.bytes.choose(&[-1, -1, -1, 1, -3, -2])?;
            self.add(-step * turns);
            self.text.push('[');
            self.add(step);
            self.there_and_back(&trails)?;
            self.change_nearby(trails[0])?;
            self.text.push(']');
        }
        self.shift(rounds);
        self.text.push(']');
        Ok(())
    }

    fn trail(&mut self) -> Result<Trail> {
        let stride = *self.bytes.choose(&[3, 4, -3, 2, 1, -5, 9, -13])?;
        Ok(Trail {
            gap: *self.bytes.choose(&[2, 2, 3, -2, 1, 5])? * i32::signum(stride),
            stride,
            length: *self.bytes.choose(&[9, 12, 7, 20, 0, 1, 2])?,
            ends: *self.bytes.choose(&[
                Ends::Zeros,
                Ends::Zeros,
                Ends::Markers(1),
                Ends::Markers(2),
            ])?,
        })
    }

    /// Each trail starts from the far end of the one before.
    fn lay(&mut self, trails: &[Trail]) {
        let [trail, rest @ ..] = trails else { return };
        let far = trail.gap + (trail.length + 1) * trail.stride;
        (1..=trail.length).for_each(|hop| self.add_at(trail.gap + hop * trail.stride, 1 + hop % 3));
        if let Ends::Markers(marker) = trail.ends {
            self.add_at(trail.gap, -1);
            self.add_at(far, -marker);
        }
        self.shift(far);
        self.lay(rest);
        self.shift(-far);
    }

    /// Now and then it does not start back from the last cell, or changes the trail.
    fn there_and_back(&mut self, trails: &[Trail]) -> Result<()> {
        let [trail, rest @ ..] = trails else {
            return Ok(());
        };
        let (far, near) = match trail.ends {
            Ends::Zeros => (0, 0),
            Ends::Markers(marker) => (marker, 1),
        };
        self.shift(trail.gap + trail.stride);
        self.glide(trail.stride, far);
        self.change_nearby(*trail)?;
        if self.bytes.int_in_range(0..=9)? == 9 {
            self.text.push('.');
        }
        self.there_and_back(rest)?;
        let back = *self.bytes.choose(&[1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 0])?;
        self.shift(-back * trail.stride);
        self.glide(-trail.stride, near);
        self.shift(-trail.gap);
        Ok(())
    }

    fn change_nearby(&mut self, trail: Trail) -> Result<()> {
        let (way, stride) = (trail.stride.signum(), trail.stride);
        let counter = -trail.gap - (trail.length + 1) * stride;
        let offset = match self.bytes.int_in_range(0..=4)? {
            4 => {
                *self
                    .bytes
                    .choose(&[stride, -stride, -2 * stride, 0, counter, trail.gap, -way])?
            }
            _ => way,
        };
        let amount = *self.bytes.choose(&[1, 0, 1, -1, 3])?;
        self.add_at(offset, amount);
        Ok(())
    }

    /// A loop that counts in binary, as `[>>[>]++[-<]<-]` does, or flips a flag. No turn goes the way of
    /// the one before.
    pub(super) fn counter(&mut self) -> Result<()> {
        let stride = *self.bytes.choose(&[1, 3, -2])?;
        let turns = self.bytes.int_in_range(20..=200)?;
        self.shift(30);
        self.add(turns);
        self.open_counting()?;
        self.shift(2 * stride);
        if self.bytes.ratio(2, 3)? {
            self.glide(stride, 0);
            let digit = *self.bytes.choose(&[2, 2, 2, 3])?;
            self.add(digit);
            self.text += "[-";
            self.shift(-stride);
            self.text.push(']');
            self.shift(-stride);
        } else {
            self.text += ">+<[->->+<<]>[-<+>]<";
            self.shift(-2 * stride);
        }
        self.text.push(']');
        Ok(())
    }
}

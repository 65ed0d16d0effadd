//! Shapes that only hot code speeds up, since it takes a run to tell which way they go.

use arbitrary::Result;

use super::Writer;

impl Writer<'_, '_> {
    /// A loop of many turns, most of which go the same way through its branches.
    pub(super) fn branching_loop(&mut self) -> Result<()> {
        let turns = self.bytes.int_in_range(0..=200)?;
        self.add(turns);
        self.open_counting()?;
        for _ in 0..self.bytes.int_in_range(1..=3)? {
            let offset = *self.bytes.choose(&[1, 4, 7, -3, 2])?;
            self.shift(offset);
            let step = *self.bytes.choose(&[-1, 1, -1, 3, 0, -2])?;
            self.add(step);
            self.branch_by_moves()?;
            self.shift(-offset);
        }
        self.text.push(']');
        Ok(())
    }

    /// An if-else on the cell, as `>+<[>-]>[->]<<` is. A dirty cell beside it leads the head astray.
    pub(super) fn branch_by_moves(&mut self) -> Result<()> {
        let way = *self.bytes.choose(&[1, 1, -1, 2])?;
        self.add_at(way, 1);
        self.text.push('[');
        self.arm()?;
        self.shift(way);
        self.text += "-]";
        self.shift(way);
        self.text += "[-";
        self.shift(-way);
        self.arm()?;
        self.shift(2 * way);
        self.text.push(']');
        self.shift(-2 * way);
        Ok(())
    }

    fn arm(&mut self) -> Result<()> {
        let offset = *self.bytes.choose(&[3, 3, -3, 0, 6, -1])?;
        let amount = *self.bytes.choose(&[0, 1, -1, 10, 0, 7])?;
        self.add_at(offset, amount);
        Ok(())
    }

    /// A loop that travels along a row of records, and code that prints the row afterwards.
    pub(super) fn sweep(&mut self) -> Result<()> {
        let stride: i32 = *self.bytes.choose(&[1, -1, 2, -2, 3, -3, 4, -4, 5, -9])?;
        let records = self.bytes.int_in_range(40..=110)?;
        self.shift(20 * stride);
        if self.bytes.ratio(1, 3)? {
            self.carry(stride, records)?;
        } else {
            self.read_records(stride, records)?;
            self.change_records(stride)?;
        }
        let print = *self.bytes.choose(&['.', 'O'])?;
        for _ in 0..(records * stride.abs()).min(200) {
            self.shift(-stride.signum());
            self.text.push(print);
        }
        Ok(())
    }

    /// Carries a count along, and perhaps a value, as `[-[->>+<<]>>]` does. One cell may be in the way.
    fn carry(&mut self, stride: i32, records: i32) -> Result<()> {
        let obstacle = self.bytes.int_in_range(1..=2 * records * stride.abs())?;
        self.add_at(obstacle * stride.signum(), 2);
        self.add(records);
        self.text += "[-";
        self.move_value(0, stride, 1);
        if stride.abs() > 1 && self.bytes.arbitrary()? {
            self.add_at(stride.signum(), 1);
            self.move_value(stride.signum(), stride.signum() + stride, 1);
        }
        let mark = *self.bytes.choose(&[0, 1, -1])?;
        self.add(mark);
        self.shift(stride);
        self.text.push(']');
        Ok(())
    }

    /// Reads records that start with a cell that is not zero, and goes back to the first.
    fn read_records(&mut self, stride: i32, records: i32) -> Result<()> {
        let variety = *self.bytes.choose(&[1, 1, 2, 5])?;
        let odd = self.bytes.int_in_range(0..=2 * records * stride.abs())?;
        for cell in 0..records * stride.abs() {
            let first = i32::from(cell % stride == 0);
            let value = first + cell * cell / 3 % variety + 3 * i32::from(cell == odd);
            self.input.push(value as u8);
        }
        self.input.push(0);
        self.text += ",[";
        for _ in 0..stride.abs() {
            self.shift(stride.signum());
            self.text.push(',');
        }
        self.text.push(']');
        self.shift(-records * stride);
        Ok(())
    }

    /// Adds to each record's cells, clears them, or moves them to a record nearby.
    fn change_records(&mut self, stride: i32) -> Result<()> {
        self.text.push('[');
        for _ in 0..self.bytes.int_in_range(1..=3)? {
            let from = self.bytes.int_in_range(0..=stride.abs() - 1)? * stride.signum();
            let distance = *self
                .bytes
                .choose(&[-stride, -stride, -2 * stride, 1, stride])?;
            let amount = *self.bytes.choose(&[1, 1, -1, 2, -2, 7])?;
            match self.bytes.int_in_range(0..=3)? {
                0 => self.add_at(from, amount),
                1 => self.move_value(from, from + distance, 0),
                _ => self.move_value(from, from + distance, amount),
            }
        }
        self.shift(stride);
        self.text.push(']');
        Ok(())
    }

    /// Empties the cell at `from` into the one at `to`.
    fn move_value(&mut self, from: i32, to: i32, factor: i32) {
        self.shift(from);
        self.text += "[-";
        self.add_at(to - from, factor);
        self.text.push(']');
        self.shift(-from);
    }
}

//! Gives every word an address: the registers in use, then the constants, then the program.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use bf_engine::code::{Exit, Severity};
use bf_engine::diagnostic::Diagnostic;

use super::{Constant, Item, Mnemonic, Note, Operand, Program, REGISTERS, Role, Symbol};
use crate::cpu::{Field, Image, Instruction, MEMORY_WORDS, Word};

/// Where the parts of a program came to lie.
#[derive(Debug)]
pub struct Addresses {
    /// For each item, its first word, or else the word that follows it.
    pub items: Vec<u32>,
    symbols: Vec<Option<usize>>,
    /// The first word after the registers and the constants.
    start: usize,
}

impl Addresses {
    /// The word that `symbol` names, if the program has it.
    pub fn of(&self, symbol: Symbol) -> Option<u32> {
        self.symbols[symbol.0].map(|address| address as u32)
    }

    /// The same for a register, unless a label has taken its place.
    pub fn of_register(&self, symbol: Symbol) -> Option<u32> {
        (self.of(symbol)).filter(|&address| (address as usize) < self.start)
    }
}

/// Lays out `program`, with fields as narrow as its size allows.
pub fn assemble(program: &Program) -> Result<(Image, Addresses), Diagnostic> {
    let mut layout = Layout::new(program, 1);
    while layout.size > 1 << (4 * layout.field_digits) {
        if layout.field_digits == 4 {
            return Err(layout.too_large());
        }
        layout = Layout::new(program, layout.field_digits + 1);
    }
    Ok(layout.image())
}

struct Layout<'a> {
    program: &'a Program,
    field_digits: usize,
    registers: Vec<Symbol>,
    /// The constants that a field cannot hold, and their addresses.
    pool: BTreeMap<Constant, usize>,
    /// The address of each symbol that has one.
    addresses: Vec<Option<usize>>,
    /// For each symbol, whether its word is sure to hold its own address forever.
    steady: Vec<bool>,
    start: usize,
    size: usize,
}

/// Every operand in `program`, with its instruction and its role there.
fn operands(program: &Program) -> impl Iterator<Item = (Mnemonic, Role, Operand)> {
    let instructions = program.items.iter().filter_map(|(item, _)| match *item {
        Item::Instruction(mnemonic, operands) => Some((mnemonic, operands)),
        _ => None,
    });
    instructions.flat_map(|(mnemonic, operands)| {
        (mnemonic.roles().iter().zip(operands))
            .map(move |(&role, operand)| (mnemonic, role, operand))
    })
}

/// The registers that need a word.
fn registers(program: &Program) -> Vec<Symbol> {
    // A mark at the very top names the word before it, so there is always one.
    let mut used = BTreeSet::from([Symbol::E0]);
    for (item, _) in &program.items {
        used.extend(match item {
            Item::Instruction(Mnemonic::Ret, _) => &[Symbol::RV][..],
            Item::Instruction(Mnemonic::Cmp | Mnemonic::Zcmp | Mnemonic::Streq, _) => &[Symbol::CR],
            Item::Instruction(
                Mnemonic::LimbSum | Mnemonic::LimbProduct | Mnemonic::LimbQuotient,
                _,
            ) => &[Symbol::ET],
            Item::Instruction(mnemonic, _) if mnemonic.is_checked() => &[Symbol::E1, Symbol::E2],
            _ => &[],
        });
        used.extend(item.mentions().filter(|symbol| symbol.is_register()));
    }
    used.into_iter().collect()
}

/// Finds the bare labels that nothing can write to, so that a jump need not go and read them.
fn steady_labels(program: &Program) -> Vec<bool> {
    let mut steady = vec![false; program.symbols.count()];
    let stores = |(mnemonic, _, _)| {
        matches!(
            mnemonic,
            Mnemonic::Set | Mnemonic::Store | Mnemonic::Clear | Mnemonic::Copy
        )
    };
    let has_aliases = (program.items.iter()).any(|(item, _)| matches!(item, Item::Mark(_)));
    if has_aliases || operands(program).any(stores) {
        return steady;
    }
    for (item, _) in &program.items {
        if let Item::Label(symbol) = item {
            steady[symbol.0] = !symbol.is_register();
        }
    }
    for (_, role, operand) in operands(program) {
        if let (true, Operand::Word(symbol)) = (role.writes(), operand) {
            steady[symbol.0] = false;
        }
    }
    steady
}

/// The fault with which the program may end at `address`, where `item` stands.
fn exit(item: &Item, address: u32) -> Option<Exit> {
    let (cause, severity) = match item {
        Item::Note(Note::Fault(cause, severity)) => (cause.as_str(), *severity),
        Item::Instruction(Mnemonic::Divisor, _) => ("division by zero", Severity::Printable),
        _ => return None,
    };
    Some(Exit {
        address,
        cause: cause.to_owned(),
        severity,
    })
}

/// Counts a routine's words on the stack, in the order of the text. For compiled code it is exact.
fn pushed_after(item: &Item, before: u32) -> u32 {
    match item {
        Item::Instruction(Mnemonic::Push, _) => before + 1,
        Item::Instruction(Mnemonic::Pop, _) => before.saturating_sub(1),
        Item::Instruction(mnemonic, _) if mnemonic.returns() => 0,
        _ => before,
    }
}

impl<'a> Layout<'a> {
    fn new(program: &'a Program, field_digits: usize) -> Self {
        let registers = registers(program);
        let mut addresses = vec![None; program.symbols.count()];
        for (address, register) in registers.iter().enumerate() {
            addresses[register.0] = Some(address);
        }

        let mut pool = BTreeMap::new();
        for (_, _, operand) in operands(program) {
            let pooled = match operand {
                Operand::Constant(large @ Constant::Number(number))
                    if number >> (4 * field_digits) != 0 =>
                {
                    large
                }
                Operand::Constant(tagged @ Constant::Reference(..)) => tagged,
                _ => continue,
            };
            pool.insert(pooled, 0);
        }
        for (index, address) in pool.values_mut().enumerate() {
            *address = registers.len() + index;
        }

        let start = registers.len() + pool.len();
        let mut next = start;
        for (item, _) in &program.items {
            // A label that is named like a register takes its place.
            match item {
                Item::Data(symbol, _) | Item::Label(symbol) => addresses[symbol.0] = Some(next),
                Item::Mark(symbol) => addresses[symbol.0] = Some(next - 1),
                Item::Zeros(..) | Item::Instruction(..) | Item::Note(_) => {}
            }
            next = next.saturating_add(item.size());
        }
        Self {
            program,
            field_digits,
            registers,
            pool,
            addresses,
            steady: steady_labels(program),
            start,
            size: next.saturating_add(1),
        }
    }

    fn too_large(&self) -> Diagnostic {
        let error = Diagnostic::new("the program does not fit in the CPU's memory").note(format!(
            "it takes {} words, and addresses reach {MEMORY_WORDS}",
            self.size
        ));
        let placed = (self.program.items.iter()).filter_map(|(item, span)| Some((item, (*span)?)));
        match placed.max_by_key(|(item, _)| item.size()) {
            Some((item, span)) if item.size() > 1 => error.at(span, "this is the largest part"),
            Some((_, span)) => error.at(span, "memory is full by here"),
            None => error,
        }
    }

    fn image(self) -> (Image, Addresses) {
        let plain = |value| Word::Data { tag: 0, value };
        let mut words = Vec::with_capacity(self.size);
        words.extend((self.registers.iter()).map(|register| plain(REGISTERS[register.0].1)));
        words.extend(self.pool.keys().map(|&constant| self.word(constant)));
        let mut places = vec![None; words.len()];
        let (mut pushed, mut depth) = (vec![0; words.len()], 0);
        let (mut items, mut exits) = (Vec::new(), Vec::new());
        let mut handlers = HashMap::new();

        let end = (Item::Instruction(Mnemonic::End, [Operand::NONE; 2]), None);
        for (item, span) in self.program.items.iter().chain([&end]) {
            let here = words.len();
            items.push(here as u32);
            exits.extend(exit(item, here as u32));
            match *item {
                Item::Data(_, ref values) => words.extend(values.iter().map(|&v| self.word(v))),
                Item::Label(_) => words.push(plain(here as u32)),
                Item::Mark(_) | Item::Note(_) => {}
                Item::Zeros(..) => words.resize(here + item.size(), plain(0)),
                Item::Instruction(mnemonic, operands) => {
                    words.push(Word::Instruction(self.encode(here, mnemonic, operands)));
                    let handler =
                        (mnemonic.handler()).and_then(|name| self.program.symbols.find(&name));
                    handlers.extend(handler.map(|handler| (mnemonic, self.address(handler))));
                }
            }
            places.resize(words.len(), *span);
            pushed.resize(words.len(), depth);
            depth = pushed_after(item, depth);
        }
        let image = Image {
            words,
            places,
            pushed,
            exits,
            start: self.start as u16,
            field_digits: self.field_digits,
            registers: [Symbol::E0, Symbol::E1, Symbol::E2, Symbol::ET, Symbol::CR]
                .map(|register| self.address(register)),
            handlers,
            footprint: self.program.footprint,
        };
        let addresses = Addresses {
            items,
            symbols: self.addresses,
            start: self.start,
        };
        (image, addresses)
    }

    /// Only a register that nothing uses has no address.
    fn address(&self, symbol: Symbol) -> u16 {
        self.addresses[symbol.0].unwrap_or(0) as u16
    }

    fn word(&self, constant: Constant) -> Word {
        let (tag, value) = match constant {
            Constant::Number(number) => (0, number),
            Constant::Address(symbol) => (0, self.address(symbol).into()),
            Constant::Reference(symbol, tag) => (tag, self.address(symbol).into()),
        };
        Word::Data { tag, value }
    }

    /// Puts the operands in the fields where the microcode looks for them.
    fn encode(&self, here: usize, mnemonic: Mnemonic, operands: [Operand; 2]) -> Instruction {
        let field = |index: usize| match mnemonic.roles().get(index) {
            Some(&role) => self.field(here, role, operands[index]),
            None => Field::UNUSED,
        };
        let register = |symbol| Field::Direct(self.address(symbol));
        let (first, second) = (field(0), field(1));
        let (near, far) = match (mnemonic, mnemonic.roles()) {
            (Mnemonic::Set | Mnemonic::IfTagged | Mnemonic::IfNotTagged, _) => (first, second),
            (Mnemonic::Inc | Mnemonic::Dec, _) => (Field::Immediate(1), first),
            (Mnemonic::Ret, _) if operands[0] == Operand::Word(Symbol::RV) => {
                (Field::UNUSED, Field::UNUSED)
            }
            (Mnemonic::Ret, _) => (first, register(Symbol::RV)),
            (Mnemonic::Return, _) if operands[0] == Operand::Word(Symbol::E0) => {
                (Field::UNUSED, Field::UNUSED)
            }
            (Mnemonic::Class | Mnemonic::Return, _) => (first, register(Symbol::E0)),
            (_, [Role::Updated]) => (first, first),
            (_, [Role::Value | Role::Name]) => (first, Field::UNUSED),
            _ => (second, first),
        };
        Instruction {
            mnemonic,
            near,
            far,
        }
    }

    fn field(&self, here: usize, role: Role, operand: Operand) -> Field {
        match operand {
            Operand::Word(symbol) => {
                let address = self.address(symbol);
                let is_ip = symbol == Symbol::IP && usize::from(address) < self.start;
                if is_ip && !role.writes() {
                    Field::Immediate(here as u16)
                } else if self.steady[symbol.0] {
                    Field::Immediate(address)
                } else {
                    Field::Direct(address)
                }
            }
            Operand::Constant(constant) => match (self.pool.get(&constant), constant) {
                (Some(&address), _) => Field::Direct(address as u16),
                (None, Constant::Number(number)) => Field::Immediate(number as u16),
                (None, Constant::Address(symbol) | Constant::Reference(symbol, _)) => {
                    Field::Immediate(self.address(symbol))
                }
            },
        }
    }
}

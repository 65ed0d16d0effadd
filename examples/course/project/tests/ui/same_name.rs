use course::layout::Layout;

#[derive(exercise::Layout)]
struct Packet {
    #[layout(rename = "length")]
    size: u16,
    length: u16,
    #[layout(opaqe)]
    flags: u8,
}

fn main() {
    let _ = Packet::SHAPE;
}

//! An enum and its decoder, which a Pythonic program writes during the build.
//!
//! ```sh
//! cargo run --example generated_code --features languages
//! ```

brainfold::bf_items! { input = "Load\nStore\nAdd\nJump\n"; include_str!("opcodes.bfun") }

fn main() {
    for byte in 0..5 {
        println!("{byte}: {:?}", decode(byte));
    }
}

#[test]
fn each_opcode_decodes_from_its_number() {
    for opcode in [Opcode::Load, Opcode::Store, Opcode::Add, Opcode::Jump] {
        assert_eq!(decode(opcode as u8), Some(opcode));
    }
    assert_eq!(decode(4), None);
}

use brainfold::bf;

const NAME: &str = bf!(input = "HAL", expect = "HAL", messages = short; ,[+.,]);

fn main() {
    println!("{NAME}");
}

use course_macros::{fold, spell};

fn main() {
    println!("{}", spell!("!"));
    println!(concat!("Just ", fold!("stressed"; >,[>,]<[.<]), "."));
}

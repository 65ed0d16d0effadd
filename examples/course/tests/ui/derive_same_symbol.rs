#[derive(course_macros::Alphabet)]
enum Command {
    #[symbol('+')]
    Increment,
    #[symbol('+')]
    Decrement,
}

fn main() {}

use course::translate;

fn main() {
    let reverse = translate!(>,[>,]<[.<]);
    println!("{}", reverse(b"stressed").escape_ascii());
}

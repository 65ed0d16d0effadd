use course_macros::fold;

fn main() {
    println!("{}", fold!(++[->+<] +++[--] .));
}

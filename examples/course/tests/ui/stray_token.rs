fn main() {
    let _ = course::translate!(+++[->+<] => .);
}

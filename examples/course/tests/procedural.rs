use course_macros::{fold, spell};

#[test]
fn the_output_is_a_literal() {
    assert_eq!(spell!("!"), "+++++++++++++++++++++++++++++++++.>");
    let sentence = concat!("Just ", fold!("stressed"; >,[>,]<[.<]), ".");
    assert_eq!(sentence, "Just desserts.");
}

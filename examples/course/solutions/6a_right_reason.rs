use course_macros::fold;

// `é` is two bytes, and the first is not UTF-8 by itself.
pub const TEXT: &str = fold!("é"; ,.);

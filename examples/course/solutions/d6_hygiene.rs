#[macro_export]
macro_rules! sum {
    ($name:ident in $items:expr => $term:expr) => {{
        let mut total = 0;
        for $name in $items {
            total += $term;
        }
        total
    }};
}

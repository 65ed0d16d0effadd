use brainfold::{bf_expr, bf_items};

fn main() {
    let _ = bf_expr!(input = "f(1, [2)"; ,[.,]);
    let _ = bf_expr!(input = r#"1 + "\q""#; ,[.,]);
    let _ = bf_expr!(input = "1, 2"; ,[.,]);
    let _ = bf_expr!(input = "let a = 1; a"; ,[.,]);
    let _ = bf_expr!();
    bf_items! { input = "fn a() {}\nfn b() { \"unclosed }"; ,[.,] }
    bf_items! { -. }
    let _ = bf_expr!(input = "\"a\u{202e}b\""; ,[.,]);
}

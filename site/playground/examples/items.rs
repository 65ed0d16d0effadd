// The program prints Rust, which takes the place of the call.
bf_items! { lang = pythonic; r#"
    println("enum Register {")
    for (n in range(4)) println(f"R{n} = {1 << n},")
    println("}")
"# }

brainfold::bf_items! { lang = pythonic; r#"
    println("pub enum Register {")
    for (n in range(32)) println(f"R{n},")
    println("}")
"# }

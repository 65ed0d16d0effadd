const PRIMES: &[u32] = &brainfold::bf_array!(element = u32, lang = pythonic; r#"
    for (n in range(2, 1000)) {
        divisor = 2
        while (divisor * divisor <= n and n % divisor) divisor += 1
        if (divisor * divisor > n) println(n)
    }
"#);

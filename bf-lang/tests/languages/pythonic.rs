//! Pythonic: the examples of its manual, and what else its reference promises.

use std::fs;

use bf_engine::Rules;
use bf_engine::options::Lang::Pythonic;
use bf_engine::source::Sources;
use tempfile::TempDir;

use crate::compile::{bytes, compiled, output, sources};

/// In each `python` block, `# →` starts a line of the output, and `# input:` gives the input.
#[test]
fn the_manual_prints_what_it_says() {
    let blocks: Vec<_> = include_str!("../../../docs/pythonic.md")
        .split("```python\n")
        .skip(1)
        .collect();
    assert!(blocks.len() > 5);
    for block in blocks {
        let (text, _) = block.split_once("```").unwrap();
        let after = |mark| {
            text.lines()
                .filter_map(move |line| Some(line.split_once(mark)?.1.to_owned() + "\n"))
        };
        assert_eq!(
            output(Pythonic, text, &after("# input: ").collect::<String>()),
            after("# → ").collect::<String>()
        );
    }
}

macro_rules! behaviours {
    ($($name:ident: $text:literal $(< $input:literal)? => $output:literal;)*) => {$(
        #[test]
        fn $name() {
            assert_eq!(output(Pythonic, $text, concat!($($input)?)), $output);
        }
    )*};
}

behaviours! {
    a_comment_is_no_statement:
        "class A { # a\n func f() return 1 # b\n } if (0) # c\n print(1) # d\n else print(2 + # e\n 3)" => "5";
    a_line_end_finishes_a_statement:
        "func f() {\n return\n print(9)\n}\n a = f\n (b, c) = 1, 2\n [b, c] = c, b\n a = 1\n + 2 * (3\n - 1)\n print(f(), a, b, c) end\n print(9)" => "0 5 2 1";
    the_old_imports_change_nothing:
        r#"import "strict" import "text" import "math" import "io/input" import "obj/type" import "structs/list" import "heap/dump" print(1)"# => "1";
    the_assemblys_names_are_ordinary: "func add(get, end) return get + end out = r0 = end = 1 end += 1 print(add(out, end), r0)" => "3 1";
    numbers_have_other_spellings: r"print(0xEDB88320, 0b101, 1_000, 'a', '\n', '\'', '\x7f', 007, 019, 0o755, -2147483648)" => "3988292384 5 1000 97 10 39 127 7 19 493 -2147483648";
    the_least_word_has_no_trap:
        "m = -2147483648 n = -1 print(-m, m / n, m % n, m * n, m - 1, abs(m), -m - 1, m + m - m == m, m >> 300, 0 << -m, n ** (1 << 70))"
        => "2147483648 2147483648 0 2147483648 -2147483649 2147483648 2147483647 1 -1 0 1";
    long_division_corrects_its_guess:
        "b = (1 << 83) + (1 << 56) - 1 a = b * ((1 << 56) - 1) - 1 print(a / b, a % b == b - 1)" => "72057594037927934 1";
    operands_run_from_left_to_right:
        "func f() { global x x = 5 return 1 } x = 1 print(x + f(), x) x = 1 print(\"\", x == f(), x - (x = 2)) x = 1 x += f() l = [0, 0, 0] x = l[x] = 1 print(\"\", x, l)"
        => "2 5 1 3 1 [0, 1, 0]";
    arguments_are_values_before_any_is_printed: "x = 1 class A { func $print() { global x x = 2 } } print(A(), x, x)" => " 1 1";
    unpacking_reads_before_it_stores: "l = [1, 2] l[1], l[0] = l a, (b, c) = 0, \"ab\" print(l, a, b, c)" => "[2, 1] 0 97 98";
    a_list_is_updated_in_place: "a = b = [1] a += a a *= 2 c = a a = a + [2] c += range(2) print(a, b)" => "[1, 1, 1, 1, 2] [1, 1, 1, 1, 0, 1]";
    recursion_inside_a_loop:
        "func f(n) { for (i in [1, 2]) if (n) f(n - 1) else print(i) for (i in range(n)) { f(0) print(9) } } f(1)" => "1212129";
    locals_start_at_zero_in_each_call: "func f(n) { total += n if (n) f(n - 1) return total } func g() { k += 1 return k } print(f(3), g(), g())" => "3 1 1";
    a_loop_variable_may_be_changed: "for (i in range(3)) { i += 10 print(i) } for (i in range(2147483646, 2147483649)) print(\"\", i)" => "101112 2147483646 2147483647 2147483648";
    a_loop_sees_what_is_appended: "l = list(1) for (x in l) { print(x) if (x < 4) l.append(x + 1) }" => "1234";
    a_loop_sees_a_dict_and_a_list_change:
        "d = {1: 1, 2: 1, 3: 1} for (k, v in d.items()) if (k < 3) d[k + 1] += v  q = [1] for (i, x in enumerate(q, 5)) if (x < 3) q.append(x + 1) print(d, q, i)" => "{1: 1, 2: 2, 3: 3} [1, 2, 3] 7";
    a_dict_grows: "d = {} for (i in range(60)) d[i << 28] = str(i) print(len(d), d[0], d[59 << 28], 1 in d, d.keys()[7] >> 28)" => "60 0 59 0 7";
    an_object_with_no_length_is_false: "class S { (l = []) func $len() return len(this.l) } s = S() print(!s) s.l.append(1) print(!s)" => "10";
    strip_takes_whole_characters: r#"print("ãbé".strip("é"), "…x“".strip("“ "))"# => "ãb …x";
    one_loop_takes_every_kind_of_value:
        r#"class Two { func $iter() return iter([7, 8]) } for (all in ["a", range(2), Two(), [], range(3, 1, -1), {5: 0}]) for (x in all) print(x)"# => "970178325";
    a_range_is_a_value_too: "r = range(9, 0, -4) print(r, len(r), r[-1], 5 in r, 4 in r, !range(0), r[1:], str(range(2)))" => "range(9, 0, -4) 3 1 1 0 1 [5, 1] range(0, 2)";
    constructing_keeps_this:
        "class A { (items = list(1), n = 2) func $new() { r = range(3) this.n += 1 } } a = A() print(a.items, a.n)" => "[1] 3";
    methods_are_bound_and_may_be_replaced:
        "class A { (v) func $new(v) this.v = v func f() return this.v func g() return this.f() }
         a = A(1) b = A(2) m = a.f print(m(), a.g == a.g) b.f = m print(b.f(), b.g(), A(3).g())" => "1 11 1 3";
    defaults_may_call_while_arguments_wait:
        "variadic func n(all) return all[-1] class A { (k = n(7, 8, 9)) variadic func $new(all) print(this.k, all[-1], all[1]) } make = A make(4, 5)" => "3 2 5";
    variadic_functions_recur: "variadic func f(a) { if (a[0]) return g(a[0] - 1, 0, 0) + a[-1] return 0 } g = f print(f(3))" => "7";
    an_object_gives_a_pointer_to_its_element:
        "class A { (l = [1, 2], p = calloc(2)) func $item(i) { if (i < 2) return this.l.$item(i) return this.p + (i - 2) } } a = A() a[1] += 5 a[3] = 4 print(a[1], a[3], a.l)" => "7 4 [1, 7]";
    pointers_move_within_their_block:
        "p = calloc(3) p[0], p[1] = 'h', 'i' q = 2 + p print(q - p, q > p, q - 2 == p, q[-1], str(p), realloc(p, 1)[-1], \"abc\".__arr[-1])" => "2 1 1 105 hi 1 3";
    the_library_is_values_too: "p = println l = len m = [].append s = \"a b\".split p(l(\"abc\"), s(), type(\"\") == str, type([]) == list, m(1)) p()" => "3 [a, b] 1 1 0\n\n";
    a_variable_hides_the_library_once_it_has_a_value: "print(type([]) == list) list = 2 sum = sum([1, 2]) max += 4 func hex(x) return 9 i = block = 5 print(sum, max, hex(1), unsigned(-1))" => "13 4 9 4294967295";
    a_function_may_be_replaced: "func f() return 1 func g() return 2 func h() return f() print(h()) f = g print(h())" => "12";
    a_true_assertion_does_nothing: "func m() print(9) assert([0]) assert(2 > 1, m()) 0 and m() print(1)" => "1";
    a_string_may_hold_any_byte: r#"s = "a\0\x01	" print(len(s), s, s[4], 0 in s, s == 0, f"{"é":>2}{{}}")"# => "4 a\0\x01\t 0 1 0  é{}";
    quoted_text_stays_text: r#"print(quoted("a\"\\\n\r\t\0\x1b\x7fé\xe2\x80\xae…"))"# => r#""a\"\\\n\r\t\0\x1b\x7fé\u{202e}…""#;
    the_old_functions_are_exact:
        r#"print(hex(-1), decimal(-1 << 32), parse(" -0x100000000 "), int("1_0"), equal("a", "a"), slice("abc", 1, -1), split("a,b", ','))"#
        => "-0x1 -4294967296 -4294967296 10 1 b [a, b]";
    readint_takes_what_people_type: "print(readint(), readint(), readint(), readline(), readint())" < "\u{feff} 12,-99999999999\t+3\r\nrest\r\n" => "12 -99999999999 3 rest 0";
    lines_have_no_line_ends: "print(readchar(), lines(), len(read()))" < "x\u{feff}more than sixteen bytes\r\n\nb\rc" => "120 [more than sixteen bytes, , b, c] 0";
    csv_reads_what_a_spreadsheet_saves: r#"print(csv(read(), ";"))"# < "\u{feff}a;\"b;\"\"\n\"\r\n;\r\n\r\n\"\";1,5;" => "[[a, b;\"\n], [, 1,5, ]]";
    an_instruction_takes_a_number_as_a_word:
        "import \"machine\" x = 0xEDB88320 outnum x rshift x 28 func f(n) { if (n) { m = f(n - 1) + n ret m } ret 0 } print(\"\", x, f(3))" => "-306674912 14 6";
    a_bare_label_points_to_the_words_after_it:
        "import \"machine\" text: bytes: 104, 105, 0 p = text + 1 outstr p text[2] = [1] print(\"\", text[2], bytes)" => "hi [1] 104";
}

#[test]
fn dump_shows_the_heap() {
    assert!(output(Pythonic, "a = calloc(2) a[1] = 7 dump()", "").starts_with("\n\n4 2 0 7 "));
}

#[test]
fn only_what_can_be_reached_is_linked() {
    let assembly = |text: &str| bf_lang::assembly(&mut sources(text)).unwrap();
    assert!(
        assembly("func unused() return {} print(\"Hello\")")
            .lines()
            .count()
            < 10
    );
    let listed = assembly("print(len([1]) + 1)");
    assert!(
        listed.contains("@__joined_lists:")
            && !listed.contains("@concat:")
            && !listed.contains("@__list_pop:")
    );
}

#[test]
fn only_some_readers_take_the_input_for_text() {
    let reads_text = |text| {
        compiled(Pythonic, &mut sources(text), Rules::default())
            .code
            .reads_text()
    };
    assert_eq!(
        ["read()", "lines()", "readline()", "readchar()"].map(reads_text),
        [true, true, true, false]
    );
}

#[test]
fn files_are_imported_once_and_from_the_importing_file() {
    let directory = TempDir::new().unwrap();
    fs::create_dir(directory.path().join("parts")).unwrap();
    for (name, text) in [
        (
            "main.bfun",
            "print(1) import \"./parts/a\" import \"./parts/b.bfun\" print(b)",
        ),
        ("parts/a.bfun", "import \"./b\" import \"../main\" print(3)"),
        ("parts/b.bfun", "import \"./a\" b = 4 print(2)"),
    ] {
        fs::write(directory.path().join(name), text).unwrap();
    }
    let mut sources = Sources::default();
    sources
        .add_file(&directory.path().join("main.bfun"))
        .unwrap();
    assert_eq!(
        bytes(Pythonic, &mut sources, Rules::default(), b""),
        b"1234"
    );
    assert_eq!(sources.files().len(), 3);
}

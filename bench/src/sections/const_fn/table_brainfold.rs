const TABLE: [u32; 256] = brainfold::bf_array!(element = u32, lang = pythonic; r#"
    for (byte in range(256)) {
        crc = byte
        for (bit in range(8)) crc = crc >> 1 ^ (crc & 1 and 0xEDB88320)
        println(hex(crc))
    }
"#);

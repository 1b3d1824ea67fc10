/* sum.rs in C. It follows a scanner, which gives Lexer, next, END and EXPORT. */

uint64_t EXPORT(sum)(const uint8_t *text) {
    Lexer lexer = {text, text, text};
    uint64_t total = 0;
    for (uint32_t kind; (kind = next(&lexer)) != END;)
        total += (uint64_t)kind + (lexer.start - lexer.text) + (lexer.end - lexer.text);
    return total;
}

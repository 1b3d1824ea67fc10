/* parse.rs in C. It follows a scanner, which gives Lexer, next, role, END and EXPORT. */

enum { MAX_DEPTH = 64 };

typedef struct {
    Lexer lexer;
    uint32_t kind;
    uint64_t digest;
} Parser;

typedef struct {
    uint32_t kind, start, end;
} Lexeme;

static inline __attribute__((always_inline)) void advance(Parser *p) { p->kind = next(&p->lexer); }

static void note(Parser *p, uint64_t value) { p->digest = (p->digest << 5 | p->digest >> 59) + value; }

static void note_kind(Parser *p, uint32_t depth) { note(p, p->kind + depth); }

static void note_span(Parser *p) {
    note(p, (p->lexer.start - p->lexer.text) + (p->lexer.end - p->lexer.text));
}

static void items(Parser *p, uint32_t depth);

static void group(Parser *p, uint32_t depth) {
    note_kind(p, depth);
    advance(p);
    if (depth < MAX_DEPTH) {
        items(p, depth + 1);
        if (role(p->kind) == Close) {
            note_kind(p, depth);
            advance(p);
        }
    }
}

static void operand(Parser *p, uint32_t depth) {
    while (role(p->kind) == Operator) {
        note_kind(p, 0);
        advance(p);
    }
    switch (role(p->kind)) {
    case Name:
        note_span(p);
        advance(p);
        while (role(p->kind) == Open)
            group(p, depth);
        break;
    case Value:
        note_kind(p, depth);
        note_span(p);
        advance(p);
        break;
    case Open:
        group(p, depth);
        break;
    default:
        break;
    }
}

static void expression(Parser *p, uint32_t depth) {
    operand(p, depth);
    while (role(p->kind) == Operator) {
        note_kind(p, depth);
        advance(p);
        operand(p, depth);
    }
}

static void declaration(Parser *p, uint32_t depth) {
    note_kind(p, depth);
    advance(p);
    if (role(p->kind) == Name) {
        note_span(p);
        advance(p);
    }
}

static void items(Parser *p, uint32_t depth) {
    for (;;) {
        switch (role(p->kind)) {
        case End:
            return;
        case Close:
            if (depth > 0)
                return;
            /* fall through */
        case Other:
            note_span(p);
            advance(p);
            break;
        case Separator:
            note_kind(p, depth);
            advance(p);
            break;
        case Keyword:
            declaration(p, depth);
            break;
        default:
            expression(p, depth);
        }
    }
}

uint64_t EXPORT(parse)(const uint8_t *text) {
    Parser parser = {{text, text, text}, END, 0};
    advance(&parser);
    items(&parser, 0);
    return parser.digest;
}

/* `lexemes` has room for one token a byte. */
size_t EXPORT(list)(const uint8_t *text, Lexeme *lexemes) {
    Lexer lexer = {text, text, text};
    size_t count = 0;
    for (uint32_t kind; (kind = next(&lexer)) != END;)
        lexemes[count++] = (Lexeme){kind, lexer.start - text, lexer.end - text};
    return count;
}

//! Between LaTeX and the text that it shows.

/// Each sign, and the macros of a formula that print it. The first is the one that we write.
const SIGNS: [(char, &str); 38] = [
    (
        '→',
        "rightarrow to longrightarrow Rightarrow Longrightarrow mapsto textrightarrow",
    ),
    (
        '→',
        "triangleright rhd blacktriangleright hookrightarrow implies",
    ),
    ('←', "leftarrow gets longleftarrow Leftarrow textleftarrow"),
    ('↔', "leftrightarrow Leftrightarrow longleftrightarrow"),
    ('∅', "emptyset varnothing empty O"),
    ('ε', "varepsilon epsilon eps textepsilon"),
    ('∗', "ast star bigstar"),
    ('✓', "checkmark"),
    ('∪', "cup"),
    ('·', "cdot circ"),
    ('×', "times"),
    ('⊥', "bot perp"),
    ('⊤', "top"),
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('λ', "lambda"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('ϕ', "phi"),
    ('φ', "varphi"),
    ('Δ', "Delta"),
    ('Λ', "Lambda"),
    ('Σ', "Sigma"),
    ('Φ', "Phi"),
    ('\'', "prime"),
    ('*', "textasteriskcentered"),
    ('\\', "textbackslash backslash setminus"),
    ('|', "textbar mid vert"),
    ('<', "textless lt"),
    ('>', "textgreater gt"),
    ('^', "textasciicircum"),
    ('~', "textasciitilde sim"),
    ('{', "lbrace textbraceleft"),
    ('}', "rbrace textbraceright"),
    ('_', "textunderscore"),
    ('–', "textendash textemdash"),
];

/// Macros that print nothing of their own, after how many of their arguments print nothing either.
const SILENT: [(usize, &str); 7] = [
    (
        0,
        "text textrm textsf texttt textbf textit textsc textsl textnormal emph mbox hbox makecell",
    ),
    (
        0,
        "mathrm mathsf mathtt mathbf mathit mathcal boldsymbol bm ensuremath operatorname thead",
    ),
    (
        0,
        "rm sf tt bf it em bfseries itshape ttfamily small footnotesize large centering hfill",
    ),
    (
        0,
        "left right big Big bigl bigr displaystyle textsubscript textsuperscript caption item",
    ),
    (
        0,
        "hline toprule midrule bottomrule addlinespace hdashline strut noindent endhead underline",
    ),
    (
        1,
        "cline cmidrule hhline rowcolor cellcolor color textcolor hspace vspace phantom hphantom \
         label noalign begin end",
    ),
    (2, "multicolumn multirow rule"),
];

/// Macros that put two words in the corner cell.
const DIAGONALS: [&str; 3] = ["diagbox", "backslashbox", "slashbox"];

/// The sign that a macro such as `emptyset` prints.
pub fn sign_of_macro(name: &str) -> Option<char> {
    look_up(&SIGNS, name)
}

fn look_up<T: Copy>(table: &[(T, &str)], name: &str) -> Option<T> {
    let has_name = |(_, names): &&(T, &str)| names.split(' ').any(|known| known == name);
    table.iter().find(has_name).map(|&(value, _)| value)
}

/// The first macro, `\verb` or character, and the rest.
pub(super) fn token(latex: &str) -> (&str, &str) {
    let width = |text: &str| text.chars().next().map_or(0, char::len_utf8);
    let Some(name) = latex.strip_prefix('\\') else {
        return latex.split_at(width(latex));
    };
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
    let mut length = match letters {
        0 if !name.starts_with('\n') => width(name),
        _ => letters,
    };
    if &name[..letters] == "verb" {
        let (fence, code) = name[letters..].split_at(width(&name[letters..]));
        let end = code.find(|c| c == '\n' || fence.starts_with(c));
        let end = end.filter(|&end| code[end..].starts_with(fence) && fence != "\n");
        length += end.map_or(0, |end| end + 2 * fence.len());
    }
    latex.split_at(1 + length)
}

/// The inside of the first argument, and the rest.
pub(super) fn group(latex: &str) -> (&str, &str) {
    let (first, inside) = token(latex.trim_start());
    if first != "{" {
        return (first, inside);
    }
    let (mut rest, mut depth) = (inside, 0);
    loop {
        let (next, after) = token(rest);
        match next {
            "{" => depth += 1,
            "}" if depth > 0 => depth -= 1,
            "}" | "" => return (&inside[..inside.len() - rest.len()], after),
            _ => {}
        }
        rest = after;
    }
}

/// Passes over `[..]` and `(..)`.
pub(super) fn skip_options(mut latex: &str) -> &str {
    while let Some(inside) = latex.strip_prefix(['[', '(']) {
        match inside.find([']', ')', '[', '(', '\n']) {
            Some(end) if inside[end..].starts_with([']', ')']) => latex = &inside[end + 1..],
            _ => break,
        }
    }
    latex
}

/// What a reader sees, with `q0` for `$q_0$`. A macro that we do not know stays, for a message to show.
pub(in crate::table) fn plain_text(latex: &str) -> String {
    let (mut text, mut rest) = (String::new(), latex);
    // How many braces are open in a subscript, whose commas do not separate names.
    let mut subscript = 0;
    while !rest.is_empty() {
        let (next, after) = token(rest);
        rest = after;
        let Some(name) = next.strip_prefix('\\') else {
            match next {
                "_" | "^" => {
                    rest = rest.trim_start();
                    subscript += usize::from(subscript == 0 && rest.starts_with('{'));
                }
                "{" if subscript > 0 => subscript += 1,
                "}" if subscript > 0 => subscript = if subscript > 2 { subscript - 1 } else { 0 },
                "," if subscript > 0 => text.push('_'),
                " " if subscript > 0 => {}
                "$" | "{" | "}" => {}
                "~" | "\n" | "\t" => text.push(' '),
                _ => text += next,
            }
            continue;
        };
        if let Some(sign) = sign_of_macro(name) {
            text.push(sign);
            rest = rest.trim_start_matches(' ');
        } else if let Some(arguments) = look_up(&SILENT, name) {
            if arguments > 0 || name.ends_with("rule") || name.ends_with("space") {
                rest = skip_options(rest);
            }
            for _ in 0..arguments {
                rest = group(skip_options(rest)).1;
            }
        } else if DIAGONALS.contains(&name) {
            rest = group(group(skip_options(rest)).1).1;
            text += "state";
        } else {
            match name {
                "(" | ")" | "[" | "]" | "!" | "/" => {}
                "" | " " | "," | ";" | ":" | "\\" | "quad" | "qquad" => text.push(' '),
                "{" | "}" | "&" | "_" | "#" | "$" | "%" | "|" | "*" => text += name,
                "^" | "~" if rest.starts_with("{}") => text += name,
                _ => text += verbatim(name).unwrap_or(next),
            }
        }
    }
    text.trim().into()
}

/// The text of `verb|text|`.
fn verbatim(name: &str) -> Option<&str> {
    let mut code = name.strip_prefix("verb")?.chars();
    code.next().filter(|fence| !fence.is_ascii_alphabetic())?;
    code.next_back()?;
    Some(code.as_str())
}

/// LaTeX that shows `text` as it is, outside a formula.
pub(in crate::table) fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        let known = SIGNS.iter().find(|&&(sign, _)| sign == character);
        match (
            character,
            known.and_then(|(_, names)| names.split(' ').next()),
        ) {
            ('{' | '}' | '&' | '_' | '#' | '$' | '%', _) => escaped.extend(['\\', character]),
            // At the start of a row they would belong to the `\\` before it.
            ('[' | '*', _) => escaped.extend(['{', character, '}']),
            // Two of them would join into one sign.
            ('-' | '\'' | '`', _) if escaped.ends_with(character) => {
                escaped.extend(['{', '}', character]);
            }
            ('\'', _) | (_, None) => escaped.push(character),
            (_, Some(name)) if name.starts_with("text") => escaped += &format!(r"\{name}{{}}"),
            (_, Some(name)) => escaped += &format!(r"$\{name}$"),
        }
    }
    escaped
}

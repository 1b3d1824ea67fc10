"""Compares the `python` example with `tokenize` on Python 3.11's standard library, or on a folder.

    cargo build --release --example python
    python3.11 examples/python/compare.py target/release/examples/python [FOLDER]

Every token's kind must agree. So must its line, column and text, unless it is layout with no text.
"""

import collections
import io
import itertools
import pathlib
import subprocess
import sys
import sysconfig
import tokenize

RENAMED = {"Open": "OP", "Close": "OP", "Operator": "OP", "LineBreak": "NL", "End": "ENDMARKER"}


def comparable(kind, line, column, text):
    return (kind, line, column, text) if text and kind != "INDENT" else (kind,)


def ours(output, source):
    for row in output.splitlines():
        position, span, kind, _ = row.decode().split("\t")
        line, column = map(int, position.split(":"))
        start, end = map(int, span.split(".."))
        yield comparable(RENAMED.get(kind, kind.upper()), line, column, source[start:end].decode())


def theirs(source):
    for token in tokenize.generate_tokens(io.StringIO(source.decode("utf-8-sig")).readline):
        if token.type == tokenize.ERRORTOKEN:
            raise tokenize.TokenError(token)
        # `tokenize` adds an empty NL to a last comment with no line end.
        if token.type != tokenize.NL or token.string:
            line, column = token.start
            yield comparable(tokenize.tok_name[token.type], line, column + 1, token.string)


def compare(program, path):
    """What became of one file, the details, and how many tokens agreed."""
    source = path.read_bytes()
    run = subprocess.run([program, path], capture_output=True, check=False)
    try:
        expected = list(theirs(source))
    except (UnicodeError, SyntaxError, tokenize.TokenError) as error:
        outcome = "both refuse" if run.returncode else "only tokenize refuses"
        return outcome, repr(error)[:100], 0
    if run.returncode:
        return "differ", run.stderr.decode()[:200], 0
    for got, wanted in itertools.zip_longest(ours(run.stdout, source), expected):
        if got != wanted:
            return "differ", f"{got} for {wanted}", 0
    return "agree", "", len(expected)


def main(program, folder=sysconfig.get_path("stdlib")):
    files, tokens = collections.Counter(), 0
    for path in sorted(pathlib.Path(folder).rglob("*.py")):
        if "site-packages" not in path.relative_to(folder).parts:
            outcome, details, agreed = compare(program, path)
            files[outcome] += 1
            tokens += agreed
            if details:
                print(f"{outcome}: {path}: {details}")
    print(f"files: {dict(files)}; {tokens} tokens agree")
    return 1 if files["differ"] or not files["agree"] else 0


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3) or sys.version_info >= (3, 12):
        sys.exit(__doc__)
    sys.exit(main(*sys.argv[1:]))

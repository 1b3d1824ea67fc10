"""Compares the `python` example with `tokenize` on Python's standard library, or on a folder.

    cargo build --release --example python
    python3 examples/python/compare.py target/release/examples/python [FOLDER]

Every token's kind must agree. So must its line, column and text, unless it is layout with no text.
Before 3.12, `tokenize` has one token for a whole f-string, so ours are folded to match. The two may
differ on a file that Python cannot compile.
"""

import collections
import functools
import io
import itertools
import multiprocessing
import pathlib
import subprocess
import sys
import sysconfig
import tokenize
import warnings

RENAMED = {
    "Open": "OP",
    "Close": "OP",
    "Operator": "OP",
    "LineBreak": "NL",
    "End": "ENDMARKER",
    "FStringStart": "FSTRING_START",
    "FStringMiddle": "FSTRING_MIDDLE",
    "FStringEnd": "FSTRING_END",
}
SPLITS_F_STRINGS = hasattr(tokenize, "FSTRING_START")


def ours(output, source):
    """Each token that the example has printed, as its kind, line, column and text."""
    depth = 0
    for row in output.decode().split("\n")[:-1]:
        position, span, kind, _ = row.split("\t")
        kind = RENAMED.get(kind) or kind.upper()
        start, end = span.split("..")
        if not SPLITS_F_STRINGS and (depth or kind == "FSTRING_START"):
            if not depth:
                opening = position, start
            depth += (kind == "FSTRING_START") - (kind == "FSTRING_END")
            if depth:
                continue
            kind, (position, start) = "STRING", opening
        text = source[int(start) : int(end)].decode()
        if kind == "FSTRING_MIDDLE":
            text = text.replace("{{", "{").replace("}}", "}")
        line, column = position.split(":")
        yield kind, int(line), int(column), text


def theirs(source):
    for token in tokenize.generate_tokens(io.StringIO(source.decode("utf-8-sig")).readline):
        kind, (line, column) = tokenize.tok_name[token.type], token.start
        # Template strings are newer than the example.
        if kind in ("ERRORTOKEN", "TSTRING_START"):
            raise tokenize.TokenError(token)
        # `tokenize` adds an empty NL to a last comment with no line end, and empty formats.
        if token.string or kind not in ("NL", "FSTRING_MIDDLE"):
            yield kind, line, column + 1, token.string


def comparable(tokens):
    """Joins adjacent text of an f-string, which each cuts in its own places."""
    for kind, group in itertools.groupby(tokens, key=lambda token: token[0]):
        if kind == "FSTRING_MIDDLE":
            pieces = list(group)
            yield (*pieces[0][:3], "".join(piece[3] for piece in pieces))
        else:
            yield from (token if token[3] and kind != "INDENT" else (kind,) for token in group)


def compiles(source):
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            compile(source, "<file>", "exec", dont_inherit=True)
    except (SyntaxError, ValueError):
        return False
    return True


def judge(source, run):
    """What became of one file, the details, and how many tokens agreed."""
    try:
        expected = list(comparable(theirs(source)))
    except (UnicodeError, SyntaxError, tokenize.TokenError) as error:
        outcome = "both refuse" if run.returncode else "only tokenize refuses"
        return outcome, repr(error)[:100], 0
    details = run.stderr.decode()[:200].strip()
    if not run.returncode:
        pairs = itertools.zip_longest(comparable(ours(run.stdout, source)), expected)
        details = next((f"{got} for {wanted}" for got, wanted in pairs if got != wanted), None)
        if not details:
            return "agree", "", len(expected)
    return "differ" if compiles(source) else "not Python", details, 0


def compare(program, path):
    run = subprocess.run([program, path], capture_output=True, check=False)
    return judge(path.read_bytes(), run)


def main(program, folder=sysconfig.get_path("stdlib")):
    paths = sorted(pathlib.Path(folder).rglob("*.py"))
    paths = [path for path in paths if "site-packages" not in path.relative_to(folder).parts]
    with multiprocessing.Pool() as pool:
        results = pool.map(functools.partial(compare, program), paths, chunksize=8)
    for path, (outcome, details, _) in zip(paths, results):
        if outcome != "agree":
            print(f"{outcome}: {path}: {details}")
    files = collections.Counter(outcome for outcome, _, _ in results)
    print(f"files: {dict(files)}; {sum(agreed for _, _, agreed in results)} tokens agree")
    return 1 if files["differ"] or not files["agree"] else 0


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    sys.exit(main(*sys.argv[1:]))

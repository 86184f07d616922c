"""Takes the comments, docstrings and annotations out of a module. Its code stays as it is written.

Two more things go, for a QT Py: the names of local variables, which would take 1 KB of the 5 that
it has left beside a strip, and spaces, which would take 3.5 KB of its 58 KB drive.
"""

from __future__ import annotations

import ast
import functools
import io
import tokenize
from collections.abc import Iterator
from operator import attrgetter

_FOR_TYPES = "TYPE_CHECKING"
# From where to where, as (line, column), and what is put in its place.
_Edit = tuple[tuple[int, int], tuple[int, int], str]
_start, _end = attrgetter("lineno", "col_offset"), attrgetter("end_lineno", "end_col_offset")


def _cuts(node: ast.AST) -> Iterator[_Edit]:
    if isinstance(node, (ast.Module, ast.ClassDef, ast.FunctionDef)) and ast.get_docstring(node):
        is_all = len(node.body) == 1 and not isinstance(node, ast.Module)
        yield _start(node.body[0]), _end(node.body[0]), "pass" * is_all
    if isinstance(node, ast.FunctionDef) and node.returns:
        yield _start(node.returns), _end(node.returns), ""
    elif isinstance(node, ast.arg) and node.annotation:
        yield _start(node), _end(node), node.arg
    elif isinstance(node, ast.AnnAssign):
        yield _end(node.target) if node.value else _start(node), _end(node.annotation), ""
    elif isinstance(node, ast.If) and ast.unparse(node.test) == _FOR_TYPES:
        first = node.body[0] if node.orelse else node
        yield _start(first), _end(node.body[-1]), "pass" * bool(node.orelse)


def _short_locals(scope: ast.AST) -> Iterator[_Edit]:
    for function in ast.iter_child_nodes(scope):
        if not isinstance(function, ast.FunctionDef):
            yield from _short_locals(function)
            continue
        nodes = list(ast.walk(function))
        names = [node for node in nodes if isinstance(node, ast.Name)]
        fixed = {node.arg for node in nodes if isinstance(node, ast.arg)}
        fixed |= {node.asname or node.name for node in nodes if isinstance(node, ast.alias)}
        fixed |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
        fixed |= {name for node in nodes if isinstance(node, ast.Global) for name in node.names}
        own = {node.id for node in names if isinstance(node.ctx, ast.Store)} - fixed
        # These are names of pins, which a board's firmware has already.
        short = {name: f"D{number}" for number, name in enumerate(sorted(own))}
        yield from ((_start(node), _end(node), short[node.id]) for node in names if node.id in own)


@functools.cache
def shrink(source: str) -> str:
    """The module as a board gets it."""
    module = ast.parse(source)
    cuts = [edit for node in ast.walk(module) for edit in _cuts(node)]
    edits = {start: (end, new) for start, end, new in [*_short_locals(module), *cuts]}
    text, depth, skip_to = "\n", 0, (0, 0)
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        depth += (token.type == tokenize.INDENT) - (token.type == tokenize.DEDENT)
        word = token.string.strip()
        if token.type == tokenize.NEWLINE and token.start >= skip_to:
            text = text.rstrip("\n") + "\n"
        elif word and token.start >= skip_to and token.type != tokenize.COMMENT and word != "->":
            skip_to, word = edits.get(token.start, (skip_to, word))
            joins = (text[-1] + word[:1]).replace("_", "a").isalnum()
            text += word and " " * (depth if text[-1] == "\n" else joins) + word
    if text.count(_FOR_TYPES) == 1:
        text = text.replace(_FOR_TYPES + "=False\n", "")
    return text.lstrip("\n")

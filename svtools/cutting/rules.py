"""The rule language: its grammar and its parser. Nothing in a rule is ever run as code."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, NoReturn

from svtools.core import limits
from svtools.core.columns import no_column
from svtools.core.errors import SvtoolsError, quote

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
FUNCTIONS = {"prev": 1, "next": 1, "peak": 1, "log": 1, "thin": 2}
NEIGHBOUR_FUNCTIONS = ("prev", "next", "peak", "thin")
_KEYWORDS = ("and", "or", "not")
_TOKEN = re.compile(
    r"""(?P<space>\s+|\#[^\n]*)
      | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
      | (?P<name>[^\W\d]\w*) | `(?P<quoted>[^`]+)`
      | (?P<sign>[<>=!]=|[-+*/<>(),?]) | (?P<other>.)""",
    re.VERBOSE,
)
_HINTS = {"=": "write ==", "&": "write and", "|": "write or", "!": "write not"}


class Node(NamedTuple):
    kind: str
    """`number`, `column`, `?`, an operator or a function."""
    operands: tuple["Node", ...] = ()
    text: str = ""
    at: int = 0

    def walk(self) -> Iterator["Node"]:
        yield self
        for operand in self.operands:
            yield from operand.walk()


@dataclass(frozen=True)
class Rule:
    text: str
    tree: Node

    @property
    def blanks(self) -> list[int]:
        """The offset of each `?`."""
        return sorted({node.at for node in self.tree.walk() if node.kind == "?"})

    @property
    def columns(self) -> list[str]:
        nodes = list(self.tree.walk())
        names = [node.text for node in nodes if node.kind == "column"]
        if any(node.kind in NEIGHBOUR_FUNCTIONS for node in nodes):
            names += ["pos", "rpos"]
        return list(dict.fromkeys(names))

    def check_columns(self, names: Sequence[str]) -> None:
        for node in self.tree.walk():
            if node.kind == "column" and node.text not in names:
                raise _mistake(self.text, node.at, no_column(node.text, names))

    def check_filled(self) -> None:
        if self.blanks:
            raise _mistake(
                self.text, self.blanks[0], "a ? has no value; sv-tune finds the best one"
            )

    def filled(self, values: Iterable[float]) -> str:
        """The rule on one line, with the values in place of its blanks."""
        numbers = (repr(value).removesuffix(".0") for value in values)
        spelled = ""
        for token in _TOKEN.finditer(self.text):
            if token[0] == "?":
                spelled += " " * spelled[-1:].isalnum() + next(numbers)
            elif token.lastgroup != "space":
                spelled += token[0]
            elif not spelled.endswith(" "):
                spelled += " "
        return spelled.strip()


def column_name(name: str) -> str:
    """A column as a rule spells it."""
    return name if re.fullmatch(r"[^\W\d]\w*", name) and name not in _KEYWORDS else f"`{name}`"


def _mistake(text: str, at: int, problem: str) -> SvtoolsError:
    before, after = text[max(at - 30, 0) : at], text[at : at + 20]
    shown = re.sub(r"\s", " ", f"{before}>>>{after}")
    return SvtoolsError(f"rule, at character {at + 1} ({shown!r}): {problem}")


def parse_rule(text: str) -> Rule:
    if len(text) > limits.RULE_LENGTH:
        raise SvtoolsError(
            f"the rule is over the limit of {limits.RULE_LENGTH} characters; shorten it"
        )
    return Rule(text, _Parser(text).whole())


def parse_features(text: str) -> list[Rule]:
    """Expressions separated by commas."""
    depth, cuts = 0, [-1]
    for token in _TOKEN.finditer(text):
        depth += (token[0] == "(") - (token[0] == ")")
        if token[0] == "," and not depth:
            cuts.append(token.start())
    ends = [*cuts[1:], len(text)]
    features = [parse_rule(text[a + 1 : b].strip()) for a, b in zip(cuts, ends, strict=True)]
    for feature in features:
        feature.check_filled()
    return features


class _Parser:
    """Recursive descent, from the loosest operator to the tightest."""

    def __init__(self, text: str) -> None:
        self.text, self.depth = text, 0
        self.tokens = [Node("end", at=len(text))]
        for match in reversed(list(_TOKEN.finditer(text))):
            kind = match.lastgroup or "other"
            if kind != "space":
                is_sign = kind == "sign" or match[0] in _KEYWORDS
                self.tokens.append(
                    Node(match[0] if is_sign else kind, (), match[kind], match.start())
                )

    def fail(self, wanted: str) -> NoReturn:
        token = self.tokens[-1]
        found = "the end" if token.kind == "end" else quote(token.text)
        hint = _HINTS.get(token.text, "sv-cut --help gives the grammar")
        raise _mistake(self.text, token.at, f"expected {wanted} but found {found}; {hint}")

    def take(self, *kinds: str) -> Node | None:
        return self.tokens.pop() if self.tokens[-1].kind in kinds else None

    def expect(self, kind: str) -> None:
        if not self.take(kind):
            self.fail("an operator or the end" if kind == "end" else repr(kind))

    def whole(self) -> Node:
        tree = self.either()
        self.expect("end")
        level, size = [tree], 0
        for _ in range(limits.RULE_DEPTH * 5):
            level = [operand for node in level for operand in node.operands]
            if (size := size + len(level)) > limits.RULE_LENGTH:
                break
        if level:
            raise SvtoolsError(
                f"the rule chains over {limits.RULE_DEPTH * 5} operators; shorten it"
            )
        return tree

    def nested(self, parse: Callable[[], Node]) -> Node:
        self.depth += 1
        if self.depth > limits.RULE_DEPTH:
            problem = f"nested deeper than the limit of {limits.RULE_DEPTH}; simplify it"
            raise _mistake(self.text, self.tokens[-1].at, problem)
        node = parse()
        self.depth -= 1
        return node

    def series(self, operand: Callable[[], Node], *operators: str) -> Node:
        node = operand()
        while operator := self.take(*operators):
            node = Node(operator.kind, (node, operand()))
        return node

    def either(self) -> Node:
        return self.series(lambda: self.series(self.negation, "and"), "or")

    def negation(self) -> Node:
        return Node("not", (self.nested(self.negation),)) if self.take("not") else self.comparison()

    def comparison(self) -> Node:
        """`1 < x < 5` means `1 < x and x < 5`."""
        left, chain = self.sum(), None
        while operator := self.take(*COMPARISONS):
            link = Node(operator.kind, (left, left := self.sum()))
            chain = Node("and", (chain, link)) if chain else link
        return chain or left

    def sum(self) -> Node:
        return self.series(lambda: self.series(self.signed, "*", "/"), "+", "-")

    def signed(self) -> Node:
        if sign := self.take("-", "+"):
            return Node(sign.kind, (Node("number", text="0"), self.nested(self.signed)))
        return self.atom()

    def atom(self) -> Node:
        if self.take("("):
            node = self.nested(self.either)
            self.expect(")")
            return node
        token = self.take("number", "?", "quoted", "name") or self.fail("a column or a number")
        if token.kind in ("number", "?"):
            return token
        if token.kind == "quoted" or not self.take("("):
            return token._replace(kind="column")
        if token.text not in FUNCTIONS:
            problem = f"no function {quote(token.text)}; the functions are {', '.join(FUNCTIONS)}"
            raise _mistake(self.text, token.at, problem)
        operands = [self.nested(self.either)]
        for _ in range(1, FUNCTIONS[token.text]):
            self.expect(",")
            operands.append(self.nested(self.either))
        self.expect(")")
        return Node(token.text, tuple(operands), at=token.at)

"""Adding elements to XML, indented as the file's own are."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from svtools.files.xml import Node
from svtools.interlinear.reading.document import Edit

_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_ATTRIBUTE = re.compile(r"""\s+([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')""")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})


class Element(NamedTuple):
    tag: str
    attributes: Mapping[str, str]
    content: "str | Sequence[Element]" = ()


def escaped(text: str) -> str:
    return _NOT_XML.sub("", text).translate(_ENTITIES)


class Markup:
    """Collects what is to be added, because an empty element can be opened only once."""

    def __init__(self, text: str, root: Node, newline: str) -> None:
        self._text, self._newline = text, newline
        self._step = (self._indent(root.children[0]) if root.children else "") or "  "
        self._children: dict[Node, list[Element]] = {}
        self._edits: list[Edit] = []

    def _indent(self, node: Node) -> str:
        before = self._text[max(node.start - 200, 0) : node.start]
        line = re.split("[\r\n]", before)[-1]
        return line[: len(line) - len(line.lstrip(" \t"))]

    def _written(self, elements: Iterable[Element], indent: str) -> Iterator[str]:
        for tag, attributes, content in elements:
            pairs = "".join(f' {name}="{escaped(value)}"' for name, value in attributes.items())
            yield f"{self._newline}{indent}<{tag}{pairs}"
            if isinstance(content, str):
                yield f">{escaped(content)}</{tag}>"
            elif content:
                yield ">"
                yield from self._written(content, indent + self._step)
                yield f"{self._newline}{indent}</{tag}>"
            else:
                yield "/>"

    def add_after(self, node: Node, elements: Iterable[Element]) -> None:
        text = "".join(self._written(elements, self._indent(node)))
        self._edits.append(Edit(node.stop, node.stop, text))

    def add_inside(self, node: Node, elements: Iterable[Element]) -> None:
        for element in elements:
            self._children.setdefault(node, []).append(element)

    def replace(self, node: Node, element: Element) -> None:
        """For an element that holds nothing of a person's."""
        text = "".join(self._written([element], self._indent(node))).lstrip()
        self._edits.append(Edit(node.start, node.stop, text))

    def remove(self, node: Node) -> None:
        """Take an element out, with the line break and the indent before it."""
        before = self._text[max(node.start - 200, 0) : node.start]
        self._edits.append(Edit(node.start - len(before) + len(before.rstrip()), node.stop, ""))

    def drop_attribute(self, node: Node, name: str) -> None:
        for found in _ATTRIBUTE.finditer(self._text, node.start, node.inside):
            if found[1] == name:
                self._edits.append(Edit(found.start(), found.end(), ""))

    def edits(self) -> Iterator[Edit]:
        for node, elements in self._children.items():
            if node.children:
                self.add_after(node.children[-1], elements)
                continue
            indent = self._indent(node)
            text = "".join(self._written(elements, indent + self._step))
            if node.stop == node.inside:
                yield Edit(node.stop - 2, node.stop, f">{text}{self._newline}{indent}</{node.tag}>")
            else:
                yield Edit(node.inside, node.inside, text)
        yield from self._edits

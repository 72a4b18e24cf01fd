"""Parsing XML into a tree that knows its place in the text, with errors that name the line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from svtools.core.errors import SvtoolsError

_START_TAG = re.compile(r"""<(?:[^>"']++|"[^"]*+"|'[^']*+')*+>""")


def _refuse_entities(text: str) -> None:
    if (at := text.find("<!ENTITY")) >= 0:
        raise SvtoolsError(
            "the XML declares entities, and none is expanded here; export it again",
            line=text.count("\n", 0, at) + 1,
        )


def _damaged(code: int, line: int) -> SvtoolsError:
    from xml.parsers.expat import ErrorString

    cause = ErrorString(code)
    if "junk after" in cause or "not at start" in cause:
        return SvtoolsError(
            "a second XML document starts here; give the files one by one", line=line
        )
    return SvtoolsError(f"the XML is damaged or cut off ({cause}); export it again", line=line)


@dataclass(eq=False)
class Node:
    """An element, with its place in the text so that the text can be added to."""

    tag: str
    attributes: dict[str, str]
    line: int
    start: int
    inside: int
    """The offset after the start tag."""
    stop: int = 0
    children: list["Node"] = field(default_factory=list)
    text: str = ""

    def get(self, name: str) -> str:
        return self.attributes.get(name, "")

    def all(self, *path: str) -> list["Node"]:
        """The elements at a path of tags below this one."""
        nodes = [self]
        for tag in path:
            nodes = [child for node in nodes for child in node.children if child.tag == tag]
        return nodes

    def having(self, tag: str, **attributes: object) -> list["Node"]:
        """The children with this tag and these attributes."""
        return [node for node in self.all(tag) if attributes.items() <= node.attributes.items()]

    def walk(self) -> Iterator["Node"]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += reversed(node.children)

    @property
    def value(self) -> str:
        return self.text.strip()


def parse_tree(text: str) -> Node:
    """Parse a whole document. The `text` of an element includes that of any runs within it."""
    from xml.parsers import expat

    _refuse_entities(text)
    # Joined files leave byte-order marks at the starts of lines. Spaces keep the offsets true.
    text = text.replace("\n\ufeff", "\n ").replace("\r\ufeff", "\r ")
    done = len(text) - len(text.lstrip("\ufeff \t\r\n"))
    data, blank, read = text[done:].encode(), text.count("\n", 0, done), 0
    parser, path = expat.ParserCreate("utf-8"), [Node("", {}, 0, 0, 0)]

    def here() -> int:
        nonlocal done, read
        done, read = (
            done + len(data[read : parser.CurrentByteIndex].decode()),
            parser.CurrentByteIndex,
        )
        return done

    def opened(tag: str, attributes: dict[str, str]) -> None:
        found = _START_TAG.match(text, start := here())
        assert found
        node = Node(tag, attributes, blank + parser.CurrentLineNumber, start, found.end())
        path[-1].children.append(node)
        path.append(node)

    def closed(tag: str) -> None:
        node = path.pop()
        is_empty = text[node.inside - 2] == "/"
        node.stop = node.inside if is_empty else text.index(">", here()) + 1
        if tag in ("run", "span"):
            path[-1].text += node.text

    def characters(piece: str) -> None:
        if not (path[-1].children and piece.isspace() and "\n" in piece):
            path[-1].text += piece

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = opened, closed
    parser.CharacterDataHandler = characters
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        raise _damaged(error.code, blank + error.lineno) from None
    return path[0].children[0]

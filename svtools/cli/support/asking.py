"""The conversation of sv-label."""

from svtools.cli.support.terminal import KEYS, Key, Terminal
from svtools.core.errors import SvtoolsError, quote
from svtools.core.segmentation import Label, boundaries, split_at
from svtools.core.wordlist import nfc
from svtools.evaluation.aligning import align
from svtools.formats.segmentation.analyses import separator
from svtools.formats.segmentation.appending import GoldFile
from svtools.formats.segmentation.notation import Notation
from svtools.formats.segmentation.separators import KNOWN, extra, split
from svtools.segmenter.learning.active.labelling import Loop, Question
from svtools.text.words.concordance import Concordance

_LINE = 76


def _written(word: str, cuts: tuple[int, ...]) -> str:
    return separator(word).join(split_at(word, cuts))


def _understood(word: str, text: str) -> tuple[Label | None, bool]:
    """Parse the user's answer. Return its label, if any, and whether it spells the word exactly."""
    found = Notation([]).parse(word, text) if text else []
    if len(found) == 1 and (cuts := boundaries(word, found[0])) is not None:
        return Label(cuts), True
    near = align(word, split(text, extra(word, text, KNOWN)))
    return (near if near and not near.unsure else None), False


def _status(loop: Loop) -> str:
    recent = loop.recent
    tally = f"; {sum(recent)} of the last {len(recent)} guesses accepted" if recent else ""
    return f"{len(loop.labels)} labelled{tally}"


def _settle(
    terminal: Terminal, loop: Loop, gold: GoldFile, question: Question, sentence: str
) -> Label | Key:
    """Ask until an answer is saved or a command key is pressed. A misspelt answer is offered for
    editing.
    """
    word, text, query = question.word, _written(*question), ""
    while True:
        reply = terminal.ask(
            word, text, ["", *[sentence] * bool(sentence), query or _status(loop)], loop.catch_up
        )
        if isinstance(reply, Key):
            return reply
        try:
            label, is_spelled = _understood(word, text := nfc(reply).strip())
            if label and is_spelled:
                gold.add(word, split_at(word, label.cuts))
                return label
        except SvtoolsError as error:
            query = error.problem
            continue
        query = f"{quote(text)} does not spell the word. "
        if label:
            text = _written(word, label.cuts)
            query += "Enter takes it as it is fitted here."
        else:
            text = text or _written(*question)
            query += "Correct it, or skip with Tab."


def _undo(terminal: Terminal, loop: Loop, gold: GoldFile, current: Question) -> None:
    try:
        if loop.last is None:
            raise SvtoolsError("nothing to undo; to change an earlier answer, edit the gold file")
        question, label = loop.last
        if label is not None:
            gold.take_back()
    except SvtoolsError as error:
        terminal.say(error.problem)
        loop.ask_again(current)
        return
    loop.undo(current)
    terminal.show(question.word, "", "undone")


def converse(terminal: Terminal, loop: Loop, gold: GoldFile, texts: Concordance) -> None:
    terminal.say(KEYS)
    while question := loop.question():
        outcome = _settle(terminal, loop, gold, question, texts.around(question.word, _LINE))
        if outcome is Key.QUIT:
            break
        if outcome is Key.UNDO:
            _undo(terminal, loop, gold, question)
        elif isinstance(outcome, Label):
            loop.answer(question, outcome)
            note = "accepted" if outcome.cuts == question.guess else "corrected"
            terminal.show(question.word, _written(question.word, outcome.cuts), note)
        else:
            loop.answer(question, None)
            terminal.show(question.word, "", "skipped")
    else:
        terminal.say("No word is left to label.")
    terminal.say(f"{_status(loop)}. The answers are in {gold.source.name}, for sv-segment -g.")

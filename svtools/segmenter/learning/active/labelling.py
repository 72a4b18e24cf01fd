"""The loop of sv-label: ask about a word, take the answer, and learn while the next is asked."""

from collections import deque
from collections.abc import Mapping
from typing import NamedTuple, Protocol

from svtools.core.segmentation import Label
from svtools.segmenter.learning.active.precedents import Precedents

RECENT = 20


class Question(NamedTuple):
    word: str
    guess: tuple[int, ...]


class Answers(NamedTuple):
    """The words that the user has labelled or skipped so far."""

    labels: Mapping[str, Label]
    skipped: frozenset[str] = frozenset()


class Adviser(Protocol):
    """Ranks the next questions in the background, for one set of answers at a time."""

    def start(self, answers: Answers) -> None: ...

    def is_done(self) -> bool: ...

    def result(self) -> list[Question]:
        """Wait for the ranking to finish, and return it."""


class Loop:
    """The state of a labelling session. It blocks only at the start, or when it runs out of
    questions.
    """

    def __init__(self, adviser: Adviser, labels: Mapping[str, Label]) -> None:
        self.labels, self._adviser = dict(labels), adviser
        self._precedents = Precedents(labels)
        self._steps: list[tuple[Question, Label | None]] = []
        self._queue: deque[Question] = deque()
        self._again: list[Question] = []
        self._asked: Answers | None = None
        self._is_busy = False

    @property
    def _answers(self) -> Answers:
        skipped = (question.word for question, label in self._steps if label is None)
        return Answers(dict(self.labels), frozenset(skipped))

    def _consult(self) -> None:
        if not self._is_busy and (answers := self._answers) != self._asked:
            self._adviser.start(answers)
            self._asked, self._is_busy = answers, True

    def catch_up(self, wait: bool = False) -> None:
        """Take any new questions, and set the adviser to work on any new answers."""
        if self._is_busy and (wait or self._adviser.is_done()):
            self._queue, self._is_busy = deque(self._adviser.result()), False
        self._consult()

    def question(self) -> Question | None:
        """Return the next question, or None when no word is left."""
        self.catch_up()
        if self._again:
            return self._again.pop()
        done = {question.word for question, _ in self._steps}
        while True:
            while self._queue:
                if (question := self._queue.popleft()).word not in done:
                    return question._replace(guess=self._precedents.follow(*question))
            if not self._is_busy:
                return None
            self.catch_up(wait=True)

    def answer(self, question: Question, label: Label | None) -> None:
        """Record the user's answer. `label=None` means that they skipped the word."""
        self._steps.append((question, label))
        if label is not None:
            self.labels[question.word] = label
            self._precedents.add(question.word, label)

    @property
    def last(self) -> tuple[Question, Label | None] | None:
        return self._steps[-1] if self._steps else None

    def undo(self, current: Question) -> None:
        """Withdraw the last answer. That word is asked again, followed by the current one."""
        question, label = self._steps.pop()
        if label is not None:
            self._precedents.add(question.word, label, votes=-1)
        self.labels.pop(question.word, None)
        self._again += [current, question]

    def ask_again(self, question: Question) -> None:
        self._again.append(question)

    @property
    def recent(self) -> list[bool]:
        """For each of the latest answers, whether the user accepted the guess."""
        agreed = [label.cuts == asked.guess for asked, label in self._steps if label is not None]
        return agreed[-RECENT:]

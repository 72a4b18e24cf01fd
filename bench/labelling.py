"""A simulated user of sv-label, who answers from train.tsv."""

from collections.abc import Mapping

from svtools.core.segmentation import Label
from svtools.segmenter.learning.active.labelling import Answers, Loop, Question
from svtools.segmenter.learning.active.questions import Examiner

LAG = 3
"""The answers that are given while one round of learning runs. A person gives at most one."""


class _Adviser:
    """In place of the worker process, so that the result does not depend on the clock."""

    def __init__(self, examiner: Examiner) -> None:
        self.examiner, self.given, self.looks = examiner, Answers({}), 0

    def start(self, given: Answers) -> None:
        self.given, self.looks = given, 0

    def is_done(self) -> bool:
        self.looks += 1
        return self.looks >= LAG

    def result(self) -> list[Question]:
        return self.examiner.questions(self.given)


def converse(examiner: Examiner, answers: Mapping[str, Label], number: int) -> Loop:
    loop = Loop(_Adviser(examiner), {})
    while len(loop.labels) < number and (question := loop.question()):
        loop.answer(question, answers[question.word])
    return loop

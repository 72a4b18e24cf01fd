"""The few lines that tell a linguist what was read from their files, and what was written."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from svtools.glossing.passages.analyses import AMBIGUOUS, NEW, SEEN, Passage, count_unknown
from svtools.interlinear.drafting.draft import Drafted, Requests
from svtools.interlinear.reading.document import FILLED, AnyDocument, Sentence

_LEARNED = ""


def _why_left_out(sentence: Sentence[Any, Any], passage: Passage) -> str:
    if any(morph.gloss for word in passage.words for morph in word.analysis):
        return _LEARNED
    if not sentence.glosses_pair:
        return "whose lines do not pair up"
    if any(word.guessed for word in sentence.words):
        return "marked as guessed"
    return "with no glosses" if sentence.is_grammatical else "judged ungrammatical"


def what_was_read(documents: Sequence[AnyDocument], has_learned: bool) -> Iterator[str]:
    """A line for each group of files that were read in one way."""
    groups: dict[str, list[AnyDocument]] = defaultdict(list)
    for document in documents:
        if (taken := str(document.taken)) and document.sentences:
            groups[taken].append(document)
    for taken, (first, *others) in groups.items():
        line = first.source.name + f" and {len(others)} more" * bool(others) + f": {taken}"
        pairs = [
            p for one in (first, *others) for p in zip(one.sentences, one.passages, strict=True)
        ]
        reasons = Counter(_why_left_out(*pair) for pair in pairs if pair[0].words)
        total, learned = reasons.total(), reasons.pop(_LEARNED, 0)
        words = Counter(word.left_out for one, _ in pairs for word in one.words if word.left_out)
        left_out = [f"{count} {reason}" for reason, count in reasons.most_common()]
        left_out += [f"{count} word(s) {reason}" for reason, count in words.most_common()]
        if has_learned and (learned or set(reasons) != {"with no glosses"}):
            line += f"; learned from {learned} of {total} sentence(s)"
            line += f"; left out {', '.join(left_out)}" * bool(left_out)
        yield line


def what_was_written(name: str, drafted: Drafted, requests: Requests) -> Iterator[str]:
    added = [change.revision.draft for change in drafted.changes if change.is_added]
    revised = [change.revision for change in drafted.changes if change.revision.replaces]
    if added:
        unknown = sum(bool(count_unknown(draft.analysis)) for draft in added)
        line = f"{name}: glossed {len(added)} word(s), {unknown} with an unknown morph"
        statuses = Counter(draft.status for draft in added)
        counts = ", ".join(f"{statuses[status]} {status}" for status in (SEEN, AMBIGUOUS, NEW))
        yield line + f"; {counts}" * requests.confidence
    if filled := sum(not requests.refresh or one.replaces == FILLED for one in revised):
        yield f"{name}: filled the *** of {filled} word(s)"
    if requests.refresh:
        yield f"{name}: drafted the guesses again, and changed {len(revised) - filled} word(s)"
    elif not (added or revised):
        yield f"{name}: no word lacks an analysis, so nothing was added"
    if kept := what_was_kept(name, drafted):
        yield kept


def what_was_kept(name: str, drafted: Drafted) -> str | None:
    if not (kept := [change.line for change in drafted.changes if change.revision.is_kept]):
        return None
    return (
        f"{name}:{kept[0]}: kept {len(kept)} marked word(s), first here, that differ from their "
        "new drafts and may be your corrections; --confidence shows those drafts, and "
        "--original names the uncorrected draft, which tells them apart"
    )


def what_flex_will_do(name: str, drafted: Drafted, requests: Requests) -> str | None:
    if not drafted.flex_phrases:
        return None
    if requests.for_flex:
        return (
            f"{name}: FLEx will count the analyses of {drafted.flex_phrases} drafted phrase(s) as "
            "approved, and will not show them as guesses; find them by the note 'svtools guess', "
            "import the word glosses too, and back up the project first"
        )
    return (
        f"{name}: FLEx discards analyses that are marked as guesses on import, so the draft of "
        f"{drafted.flex_phrases} phrase(s) is in a note too, which it keeps; --for-flex writes "
        "analyses that FLEx takes, but counts as approved"
    )

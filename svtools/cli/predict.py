import click

from svtools.cli.support.command import InputFile, Output, Sources, command
from svtools.files.source import Source


@command(
    "sv-predict", ("Cut by a classifier", "sv-predict -m model.json table.tsv | sv-cut -t 0.5")
)
@click.option("-m", "--model", type=InputFile(), required=True, help="A classifier from sv-train.")
def main(sources: Sources, out: Output, model: Source) -> None:
    """Add a classifier's probability of a boundary to a table.

    The new column is prob, which is 0 at the edges of a word. The table needs the columns that
    the classifier was trained on.
    """
    from svtools.formats.table.blocks import TableReader
    from svtools.models.classifier import read_classifier

    classifier = read_classifier(model)
    reader = TableReader(sources)
    if classifier is None:
        if any(reader.rows([])):
            raise model.error("the model is empty; train it again")
        return
    blocks = reader.rows(reader.columns_of(classifier.features))
    with reader.source.blamed():
        reader.extend(out, blocks, ["prob"], lambda table: {"prob": classifier.probability(table)})

"""Learning a segmenter from a word list and any labels.

A list goes through the folders in this order. `fitting.py` drives them, and makes a `FullModel`.

    features/     describes each gap by what the other words of the list say about it
    pretrained/   scores the gaps with two shipped networks, and chooses where the cut lies
    supervised/   adds two passes that are fitted to the user's labels, if there are any
    active/       chooses the words that are most worth labelling next
    distilling/   trains a small student on the result, when the model is saved or asked a new word
"""

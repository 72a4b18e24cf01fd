"""Active learning: choosing the words whose labels would help most.

There are two strategies, because they have different inputs. `suggesting.py` picks a batch for
--suggest from a model's probabilities alone, so it works on a saved model. `questions.py` picks
for sv-label, and needs the list's features so that it can refit after every answer.
"""

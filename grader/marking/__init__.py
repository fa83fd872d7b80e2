"""The steps of marking that all types of question share. `answer.py` lists them."""

"""The types of question, a module each, and what several of them share. `types.py` lists them."""

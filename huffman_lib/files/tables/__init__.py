"""Reading a table of weights, in two steps that `reading.py` joins.

`text_forms.py` and `data_forms.py` get a grid of cells from any form. `folding.py` and
`turning.py` make it run down the page, `layout.py` and `choosing.py` find the symbols and the
weights, and `edges.py` and `summaries.py` tell which rows are not data.
"""

"""Reading a table of weights, in two steps that `reading.py` joins.

`text_forms.py` and `data_forms.py` get a grid of cells from any form. Then `turning.py`,
`layout.py`, `choosing.py` and `edges.py` find the symbols and the weights in the grid.
"""

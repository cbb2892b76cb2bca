"""The helper library of the Huffman coding course: `import huffman_lib as hl`.

The names in `__all__` are public and stay compatible; the modules behind them may change.
Each loads on first use, so the import itself is quick.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

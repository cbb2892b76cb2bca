"""The Python that runs in the browser. It has the standard library and networkx, and no more."""

"""The two ways to draw a scene: as SVG for a browser, and with networkx on matplotlib."""

"""The palette and the sizes. Colours are Okabe and Ito's, safe for colour-blind readers."""

from typing import NamedTuple


class Colour(NamedTuple):
    line: str
    fill: str


BLUE = Colour("#0072B2", "#D9EBF7")  # symbols and their codewords; Huffman
ORANGE = Colour("#C44E00", "#FDE0C0")  # look here: what this step takes or moves; a header
GREEN = Colour("#007A5A", "#CDEFE2")  # what this step made; Fano
PURPLE = Colour("#A8507F", "#F3DCE9")  # Shannon
GREY = Colour("#667079", "#EEF0F2")  # structure, and what is unused
FAINT = Colour("#C4CAD0", "#FEF4E9")  # grid lines; the empty entries of a header
INK, PAPER = "#1B1F23", "#FFFFFF"

# What each colour becomes on a dark page.
DARK = {
    BLUE: Colour("#62BBF0", "#16374D"),
    ORANGE: Colour("#FFA04D", "#553012"),
    GREEN: Colour("#45D1A7", "#12443A"),
    PURPLE: Colour("#E79BC4", "#4A2A3D"),
    GREY: Colour("#A3ADB6", "#2C3136"),
    FAINT: Colour("#515960", "#292119"),
    Colour(INK, PAPER): Colour("#EEF0F3", "#141618"),
}

# Sizes are CSS pixels in a notebook. A slide shows a picture larger.
WIDTH, HEIGHT = 880, 400
SMALL, NORMAL = 14, 16

"""How an answer is run, judged, shrunk and reported. Nothing here knows any exercise."""

"""The web edition: the lessons as a static site, on which Python runs in the browser."""

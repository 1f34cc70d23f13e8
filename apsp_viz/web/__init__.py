"""The browser's code, in a folder for each thing that it shows, and ``shared/``."""

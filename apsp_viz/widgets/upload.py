"""A button that uploads a file, or refuses one that the connection could not carry."""

import anywidget
import ipywidgets
import traitlets

from ..web.assets import script

# A Jupyter server drops the connection, without a word, at a message of over 10 MiB.
MAX_UPLOAD = 10_000_000


class Upload(anywidget.AnyWidget, ipywidgets.FileUpload):  # type: ignore[misc]
    """A FileUpload that gives a file of over ``MAX_UPLOAD`` bytes with its size and no content."""

    _esm = script("explorer/upload.js")
    _most = traitlets.Int(MAX_UPLOAD).tag(sync=True)

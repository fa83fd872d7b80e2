"""Opening a QTI package, and scoring its items with pyslet."""

import io
import zipfile
from xml.etree import ElementTree

from pyslet.qtiv2 import variables
from pyslet.qtiv2.xml import QTIDocument


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def parsed(content):
    root = ElementTree.fromstring(content)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def scorer(content):
    """pyslet's response processing, without its renderer."""
    document = QTIDocument()
    document.read(src=io.BytesIO(content))
    document.root.render_html = lambda *_, **__: None

    def score(response):
        session = variables.ItemSessionState(document.root)
        session.begin_session()
        session.begin_attempt()
        session["RESPONSE"].set_value(response)
        session.end_attempt()
        return session["SCORE"].value

    return score

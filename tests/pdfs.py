"""Looking at PDFs and typing in them through PDFium, the engine of Chrome's viewer."""

import ctypes
import io
from contextlib import closing

import pypdf
import pypdfium2 as pdfium
import zxingcpp
from pypdfium2 import raw


def pages_of(path):
    """The text of each, with every kind of space as it is."""
    with closing(pdfium.PdfDocument(path)) as document:
        return [page.get_textpage().get_text_range().replace("\r\n", " ").replace("\ufffe", "") for page in document]


def text_of(path):
    return " ".join(" ".join(pages_of(path)).split())


def pictures_of(path, scale=1):
    with closing(pdfium.PdfDocument(path)) as document:
        bitmaps = (page.render(scale=scale, grayscale=True) for page in document)
        return [memoryview(bytes(each.buffer)).cast("B", (each.height, each.stride)) for each in bitmaps]


def qr_codes_of(path):
    """At 150 dots an inch, as a poor scanner sees them."""
    return [[found.text for found in zxingcpp.read_barcodes(each)] for each in pictures_of(path, 150 / 72)]


def boxes_of(path):
    """Each field's page and centre, by its name; a choice's are by name and letter."""
    boxes = {}
    for number, page in enumerate(pypdf.PdfReader(path).pages):
        for widget in (each.get_object() for each in page.get("/Annots", ())):
            names, node = [], widget
            while node is not None:
                names += [node["/T"]] if "/T" in node else []
                node = node.get("/Parent") and node["/Parent"]
            left, bottom, right, top = map(float, widget["/Rect"])
            name = ".".join(reversed(names))
            key = (name, next(iter(widget["/AP"]["/N"]))[1:]) if "/AS" in widget else name
            boxes[key] = number, (left + right) / 2, (bottom + top) / 2
    return boxes


def type_in(path, target, answers, *, flatten=False):
    """Click in each box and type, then save."""
    boxes = boxes_of(path)
    with closing(pdfium.PdfDocument(path)) as document:
        document.init_forms()
        form, pages = document.formenv, list(document)
        for name, text in answers.items():
            number, x, y = boxes.get((name, text)) or boxes[name]
            for event in (raw.FORM_OnMouseMove, raw.FORM_OnLButtonDown, raw.FORM_OnLButtonUp):
                event(form, pages[number], 0, x, y)
            if name in boxes:
                keys = ctypes.create_string_buffer((text + "\0").encode("utf-16-le"))
                raw.FORM_ReplaceSelection(form, pages[number], ctypes.cast(keys, raw.FPDF_WIDESTRING))
            raw.FORM_ForceToKillFocus(form)
        for page in pages if flatten else ():
            raw.FPDFPage_Flatten(page, raw.FLAT_PRINT)
        target.parent.mkdir(parents=True, exist_ok=True)
        document.save(target)
    return target


def edited(path, edit):
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(path.read_bytes()))
    edit(writer)
    writer.write(path)


def everything_in(path):
    """Every object of the file, with its streams unpacked."""
    reader, found = pypdf.PdfReader(path), []
    for number in range(1, reader.trailer["/Size"]):
        each = reader.get_object(number)
        is_xml = isinstance(each, dict) and each.get("/Subtype") == "/XML"
        found += [repr(dict(each) if isinstance(each, dict) else each), each.get_data().decode() if is_xml else ""]
    return "\n".join([*found, text_of(path)])

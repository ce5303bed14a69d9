from contextlib import closing

import pypdfium2


def page_texts(pdf):
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        return [page.get_textpage().get_text_range().replace("\r\n", "\n") for page in document]


def pdf_text(pdf):
    return " ".join(" ".join(page_texts(pdf)).split())

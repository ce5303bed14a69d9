"""The HTML of a Moodle question, and the XML around it."""

from __future__ import annotations

import base64
import io
import re
from html import escape
from xml.sax.saxutils import escape as escape_xml

from tutor.typeset import markup, text
from tutor.typeset.html import HtmlWriter

_FIGURE_WIDTH = 430.0
_FIGURE_DPI = 90
# Greys from the grid to the ink, and tints of the two colours. With these a plot is a sixth of the size.
_PALETTE = bytes.fromhex(
    "ffffff f0f0f0 dcdcdc b8b8b8 8a8a8a 555555 1a1a1a 005a9c 4688b7 8cb5d2 cadded d55e00 e59a60 f3d0b3"
)


class MoodleWriter(HtmlWriter):
    """Maths for a MathJax without extensions, and pictures as attached files."""

    def __init__(self) -> None:
        super().__init__(top=3)
        self.files: dict[str, bytes] = {}

    def maths(self, latex: str, display: bool = False) -> str:
        while match := re.search(r"\\dropped\{([-+]?)\}\{", latex):
            end = _closing_brace(latex, match.end() - 1)
            summand = rf"{match[1]}\left[{latex[match.end() : end]}\right]"
            latex = latex[: match.start()] + summand + latex[end + 1 :]
        latex = latex.replace("<", r"\lt ").replace(">", r"\gt ").replace("&", "&amp;")
        # An author's formula must not open a gap.
        latex = re.sub(r"\{(?=\d*:|\\?#)", "{ ", latex)
        return rf"\(\displaystyle {latex}\)" if display else rf"\({latex}\)"

    def plain(self, words: str) -> str:
        words = escape(xml_safe(words), quote=False).replace("{", "&#123;").replace("@@", "@&#64;")
        # MathJax would take \( or $$ in an author's text for maths.
        return re.sub(r"\\(?=[(\[])|\$(?=\$)", lambda match: f"<span>{match[0]}</span>", words)

    def formula(self, row: markup.Formula) -> str:
        pieces = [self.maths("{}" + piece, True) for piece in row.pieces]
        if row.left:
            pieces.insert(0, self.maths(row.left, True))
        if row.remark:
            pieces.append(f"&emsp; {self.inline(row.remark)}")
        return f"<p>{' '.join(pieces)}</p>"

    def picture(self, figure: markup.Figure) -> str:
        from PIL import Image

        from tutor.plots.paint import paint

        painted = Image.open(io.BytesIO(paint(figure.draw(_FIGURE_WIDTH), "png", _FIGURE_DPI))).convert("RGB")
        palette = Image.new("P", (1, 1))
        palette.putpalette(_PALETTE)
        small = io.BytesIO()
        painted.quantize(palette=palette, dither=Image.Dither.NONE).save(small, "PNG", optimize=True, bits=4)
        source = self.address(small.getvalue(), "png")
        return f'<img src="{source}" alt="{escape(text.inline(figure.caption))}" class="img-fluid">'

    def address(self, content: bytes, ending: str) -> str:
        name = f"figure-{len(self.files) + 1}.{ending}"
        self.files[name] = content
        return f"@@PLUGINFILE@@/{name}"

    def element(self, tag: str, html: str) -> str:
        """With the pictures that were written so far."""
        html = html.replace("<table>", '<table class="table table-sm">').replace(' class="plain"', "")
        files = "".join(
            f'<file name="{name}" path="/" encoding="base64">{base64.b64encode(data).decode()}</file>'
            for name, data in self.files.items()
        )
        content = xml_safe(html).replace("]]>", "]]&gt;")
        return f'<{tag} format="html"><text><![CDATA[{content}]]></text>{files}</{tag}>'


def plain_element(tag: str, words: str) -> str:
    return f"<{tag}><text>{escape_xml(xml_safe(words))}</text></{tag}>"


def xml_safe(words: str) -> str:
    return re.sub(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", words)


def _closing_brace(latex: str, opening: int) -> int:
    depth = 0
    for position in range(opening, len(latex)):
        depth += (latex[position] == "{") - (latex[position] == "}")
        if not depth:
            return position
    raise AssertionError(latex)

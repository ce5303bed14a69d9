"""Sheets filled in with simulated writing, and made to look as a copier or a phone would give them back.

Where to write is found on the printed page itself, so that the exam's own record of its layout is tested.
"""

import io
import math
from contextlib import closing

import numpy as np
import pypdfium2
from PIL import Image, ImageDraw, ImageFilter, ImageFont

DPI = 200
SCALE = DPI / 72


def printed_pages(pdf):
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        for page in document:
            yield page.render(SCALE, grayscale=True).to_pil().copy()


def frames(page):
    """The answer boxes, or the two plots, from the top: (left, top, right, bottom) in pixels."""
    dark = np.asarray(page) < 170
    left = next((x for x in range(165, 330) if dark[200:-200, x].sum() > 90), None)
    is_grid = (
        dark[:, 295:310].all(axis=1).sum() < dark[:, 295:310].any(axis=1).sum()
        and dark[300:1000, 298:304].any(axis=1).all()
    )
    if is_grid:
        left = 298 + int(dark[300:1000, 298:304].sum(axis=0).argmax())
    edge = dark[:, left : left + 2].any(axis=1) if left else np.zeros(1, bool)
    ends = np.flatnonzero(np.diff(edge.astype(int))).reshape(-1, 2)
    found = []
    for top, bottom in ((a + 1, b) for a, b in ends if b - a > 90):
        right = left + int(np.flatnonzero(~dark[top : top + 2, left:].any(axis=0))[0])
        found.append((left, top, right, bottom))
    return found


def write(page, frame, text, rng):
    """Wobbly letters, in pen or in pencil."""
    draw, font = ImageDraw.Draw(page), ImageFont.load_default(rng.randint(30, 38))
    x, y, shade = frame[0] + rng.randint(130, 220), frame[1] + 44, rng.choice((30, 70, 120))
    for letter in text:
        draw.text((x, y + rng.randint(-3, 3)), letter, font=font, fill=shade, stroke_width=0)
        x += draw.textlength(letter, font) + rng.randint(0, 3)


def draw_line(page, frame, points, decades, values, rng):
    """`points` are (frequency, value), on a plot whose edges stand for `decades` and `values`."""
    left, top, right, bottom = frame
    places = [
        (
            left
            + (right - left) * (math.log10(w) - decades[0]) / (decades[1] - decades[0])
            + rng.uniform(-3, 3),
            bottom - (bottom - top) * (value - values[0]) / (values[1] - values[0]) + rng.uniform(-3, 3),
        )
        for w, value in points
    ]
    plot = page.crop(frame)
    ImageDraw.Draw(plot).line([(x - left, y - top) for x, y in places], fill=40, width=4)
    page.paste(plot, frame[:2])


def from_copier(page, rng):
    turned = page.rotate(
        rng.uniform(-1.5, 1.5),
        Image.Resampling.BILINEAR,
        translate=(rng.randint(-15, 15), rng.randint(-15, 15)),
        fillcolor=255,
    )
    return _noisy(turned.filter(ImageFilter.GaussianBlur(0.6)), rng, 5).rotate(
        rng.choice((0, 0, 90, 180, 270)), expand=True
    )


def from_phone(page, rng):
    """On a dark table, seen at an angle, with a shadow across it."""
    width, height = 2000, 2600
    quad = [
        (x + rng.uniform(-110, 110), y + rng.uniform(-90, 90))
        for x, y in ((200, 170), (1800, 170), (1800, 2430), (200, 2430))
    ]
    rows = []
    for (x, y), (u, v) in zip(quad, ((0, 0), (page.width, 0), page.size, (0, page.height)), strict=True):
        rows += [(x, y, 1, 0, 0, 0, -u * x, -u * y, u), (0, 0, 0, x, y, 1, -v * x, -v * y, v)]
    system = np.array(rows)
    coefficients = np.linalg.solve(system[:, :8], system[:, 8])
    photo = page.transform(
        (width, height), Image.Transform.PERSPECTIVE, coefficients, Image.Resampling.BILINEAR, fillcolor=70
    )
    light = np.linspace(0.6, 0.95, width)[None, :] * np.linspace(1, 0.85, height)[:, None]
    photo = Image.fromarray((np.asarray(photo.filter(ImageFilter.GaussianBlur(1))) * light).astype(np.uint8))
    return _noisy(photo, rng, 6).convert("RGB").rotate(rng.choice((0, 90, 180)), expand=True)


def _noisy(image, rng, spread):
    noise = np.random.default_rng(rng.getrandbits(32)).integers(
        -spread, spread + 1, image.size[::-1], np.int16
    )
    return Image.fromarray(np.clip(np.asarray(image) + noise, 0, 255).astype(np.uint8))


def save_pdf(images, path):
    """As a copier does: one JPEG a page. The pages may come one at a time."""
    with closing(pypdfium2.PdfDocument.new()) as document:
        for image in images:
            image.save(jpeg := io.BytesIO(), "JPEG", quality=60)
            picture, size = pypdfium2.PdfImage.new(document), [length / SCALE for length in image.size]
            picture.load_jpeg(io.BytesIO(jpeg.getvalue()), inline=True)
            picture.set_matrix(pypdfium2.PdfMatrix().scale(*size))
            page = document.new_page(*size)
            page.insert_obj(picture)
            page.gen_content()
        document.save(path)

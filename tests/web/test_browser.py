import math
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.support.pdf import pdf_text
from tests.support.samples import CASE_1

expect.set_options(timeout=30_000)
PHONE = {"viewport": {"width": 375, "height": 740}, "has_touch": True, "is_mobile": True}


def practise(page, address, function):
    page.goto(f"{address}?{urlencode({'view': 'practise', 'function': function})}")
    expect(page.locator("#prompt")).to_contain_text("critical frequencies")


def answer(page, text):
    page.fill("#answer", text)
    page.press("#answer", "Enter")


class Board:
    """Finds places on the paper by reading its own axis labels."""

    def __init__(self, page, plot):
        self.root = page.locator(f"#draw-{plot}")
        self.sheet = self.root.locator("[data-part=sheet]")
        expect(self.root.locator(".handle").first).to_be_visible()
        self.sheet.scroll_into_view_if_needed()

    def _label(self, selector, text, axis):
        return float(self.sheet.locator(selector).get_by_text(text, exact=True).get_attribute(axis))

    def at(self, frequency, value, unit):
        one, ten = (self._label("text", text, "x") for text in ("10⁰", "10¹"))
        zero, up = (self._label("text.tick", text, "y") - 4 for text in ("0", str(unit)))
        return {"x": one + (ten - one) * math.log10(frequency), "y": zero + (up - zero) * value / unit}

    def on_screen(self, *place):
        box, at = self.sheet.bounding_box(), self.at(*place)
        return box["x"] + at["x"], box["y"] + at["y"]

    def check(self):
        self.root.get_by_role("button", name="Check drawing").click()
        return expect(self.root.locator("[data-part=verdict]"))


def test_solving_stepping_sharing_and_downloading(page, address):
    page.goto(address)
    page.fill("#function", "10/(s+<img src=x>")
    expect(page.locator("#preview mark")).to_have_text("<")
    page.fill("#function", CASE_1)
    expect(page.locator("#preview math").last).to_be_visible()
    page.click("#options summary")
    page.select_option("[name=ramp]", "decade")
    page.click("#go")
    expect(page.locator("#steps section:visible")).to_have_count(1)
    page.click("#next")
    page.click("#next")
    expect(page.locator("#steps .dropped").first).to_be_visible()
    page.click("#steps .formula[data-band='2']:visible")
    expect(page.locator("#plots svg.wide rect.lit")).to_have_count(2)

    page.goto(page.url)
    page.check("#all-steps")
    expect(page.locator("#steps section:visible")).to_have_count(8)
    expect(page.locator("[name=ramp]")).to_have_value("decade")
    with page.expect_download(timeout=90_000) as download:
        page.click("#download")
    assert "a factor 10 to each side" in pdf_text(download.value.path().read_bytes())


def test_a_wrong_then_a_right_answer_and_a_reload(page, address):
    bodies = []
    page.on("response", lambda response: "/api/" in response.url and bodies.append(response.text()))
    practise(page, address, "91/(1+s/37)")
    answer(page, "1/37")
    expect(page.locator("#verdict")).to_contain_text("time constant")
    page.click("#hint")
    expect(page.locator("#hints")).to_contain_text("Hint")
    answer(page, "37")
    expect(page.locator("#verdict")).to_contain_text("Correct")
    expect(page.locator("#question-count")).to_have_text("Question 2 of 8")
    assert not any("3367" in text for text in (*bodies, page.content()))

    page.reload()
    expect(page.locator("#question-count")).to_have_text("Question 2 of 8")
    expect(page.locator("#done")).to_contain_text("Right in the end: 37")
    for number in range(3, 6):
        page.click("#show")
        expect(page.locator("#question-count")).to_contain_text(f"Question {number}")
        expect(page.locator("#asking")).not_to_have_attribute("aria-busy", "true")
    expect(page.locator("#verdict")).to_contain_text("3367")


def test_drawing_with_mouse_and_keyboard(page, address):
    practise(page, address, "20/(s+2)")
    page.click("#to-drawing")
    board = Board(page, "magnitude")
    board.sheet.click(position=board.at(10, -20, 20))
    page.mouse.move(*board.on_screen(10, -20, 20))
    page.mouse.down()
    page.mouse.move(*board.on_screen(2.03, 20.2, 20), steps=5)
    page.mouse.up()
    expect(board.root.get_by_label("Point 1: 2 rad/s, 20 dB")).to_be_focused()
    page.keyboard.press("Control+z")
    expect(board.root.get_by_label("Point 1: 10 rad/s, −20 dB")).to_be_focused()
    for key in ["ArrowLeft"] * 11 + ["Shift+ArrowUp"] * 4:
        page.keyboard.press(key)
    board.check().to_contain_text("Slope of segment 2")
    expect(board.root.locator("polyline.off")).to_have_count(1)
    expect(board.root.locator("polyline.right")).to_have_count(0)
    board.root.get_by_label("Last segment").press("ArrowDown")
    board.check().to_contain_text("Correct")
    board.root.get_by_role("button", name="Show the right line").click()
    expect(board.root.locator("polyline.right")).to_have_count(1)
    page.reload()
    expect(board.root.get_by_label("Last segment: −20 dB per decade")).to_be_visible()


@pytest.mark.parametrize("page", [PHONE], indirect=True)
def test_a_phone(page, address):
    practise(page, address, "20/(s+2)")
    page.tap("#to-drawing")
    board = Board(page, "phase")
    board.sheet.tap(position=board.at(2, 90, 90))
    board.check().to_contain_text("Level of segment 2")
    board.sheet.scroll_into_view_if_needed()
    touch = page.context.new_cdp_session(page)
    for kind, level in (("touchStart", 90), ("touchMove", 0), ("touchMove", -90)):
        x, y = board.on_screen(2, level, 90)
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    board.check().to_contain_text("Correct")

    page.goto(address)
    page.get_by_role("button", name="Gain and phase margins").tap()
    page.check("#all-steps")
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    unnamed = (
        "[...document.querySelectorAll('input, select, textarea')].filter(field => "
        "!field.labels.length).length"
    )
    assert page.evaluate(unnamed) == 0


def test_choosing_among_the_systems_of_a_script(page, address):
    page.goto(address)
    expect(page.locator("#systems")).to_be_hidden()
    page.fill("#function", "A = tf(1, [1 23]);\nB = tf(1, [1 47]);\nbode(A)\nbode(B)")
    expect(page.locator("#systems option")).to_have_text(["A (line 3)", "B (line 4)"])
    expect(page.locator("#preview")).to_contain_text("23")
    page.select_option("#systems select", "2")
    expect(page.locator("#preview")).to_contain_text("47")
    page.click("#go")
    expect(page.locator("#steps")).to_contain_text("47")

    page.goto(page.url)
    expect(page.locator("#steps")).to_contain_text("47")
    expect(page.locator("#systems select")).to_have_value("2")
    page.fill("#function", "1/(s+89)")
    expect(page.locator("#preview")).to_contain_text("89")
    expect(page.locator("#systems")).to_be_hidden()


def test_asking_for_more_and_a_function_from_its_plot(page, address):
    page.goto(address)
    page.fill("#function", "40/(s(s+3)(s+5))")
    page.select_option("#more", "stability")
    page.select_option("#more", "nyquist")
    expect(page.locator("[name=ask]")).to_have_value("stability; nyquist")
    page.click("#go")
    page.get_by_role("button", name="The Nyquist plot").click()
    expect(page.locator("#steps section:visible svg.wide")).to_be_visible()

    page.fill("#function", "asymptotes(corners=[2], slopes=[0, -20], level=7, at=1)")
    page.click("#go")
    expect(page.locator("#step-list")).to_contain_text("Low frequencies")
    expect(page.locator("#plots svg.wide")).to_be_visible()


def test_practice_ends_after_a_single_question(page, address):
    function = "asymptotes(corners=[2], slopes=[0, -20], level=7, at=1)"
    page.goto(f"{address}?{urlencode({'view': 'practise', 'function': function})}")
    expect(page.locator("#prompt")).to_contain_text("Which function")
    answer(page, "14/(s+2)")
    expect(page.locator("#asking")).to_be_hidden()

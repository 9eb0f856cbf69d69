"""The page in headless Chromium, loaded from its file."""

import shutil

import pytest

import exactseq
from proofs_checks.proofs import library

playwright = pytest.importorskip("playwright.sync_api")
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="chromium is not on PATH")


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def page(browser, report):
    """Every test also requires a silent console, and no request but for the page."""
    address, messages, requests = (report / "report.html").as_uri(), [], []
    page = browser.new_page(offline=True)
    page.on("console", lambda message: messages.append(message.text))
    page.on("pageerror", messages.append)
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address)
    yield page
    page.close()
    assert (messages, requests) == ([], [address])


@pytest.mark.parametrize("kind", ["star", "extreme"])
def test_the_stepper_shows_every_term(page, kind):
    page.check(f"[value={kind}]")
    page.fill("#N", "2")
    shown = page.evaluate(
        """() => Array.from({length: 99}, () => {
            const term = document.getElementById("term").textContent;
            const points = document.querySelectorAll("#graph .point").length;
            document.getElementById("next").click();
            return [points, term];
        })"""
    )
    assert shown == [[n, str(x)] for n, x in enumerate(exactseq.generate(kind, 100))][1:]
    assert page.is_disabled("#next")


def test_keys_move_the_stepper_one_term_at_a_time(page):
    assert "5/12 and 7/12 tie" in page.inner_text("#verdict")
    page.keyboard.press("ArrowLeft")
    assert page.inner_text("#term") == "7/10"
    page.fill("#N", "12")
    page.press("#N", "ArrowRight")
    assert "23/26 beats 17/26" in page.inner_text("#verdict")
    assert "4379/364" in page.inner_text("#table")
    winner, cell = (page.locator(f"#graph .{c}").first.bounding_box() for c in ("winner", "empty"))
    assert cell["x"] < winner["x"] < winner["x"] + winner["width"] < cell["x"] + cell["width"]


def test_each_lemma_folds_open(page):
    for proof in library.prove(["theorem-2", "theorem-3", "theorem-4"]):
        lemmas = page.locator(f"#{proof.id} .lemma")
        assert lemmas.count() == len(proof.lemmas)
        formula = lemmas.last.locator("math").first
        assert not formula.is_visible()
        lemmas.last.locator("summary").click()
        assert formula.is_visible()


def test_nothing_spills_from_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.fill("#N", "100")
    for button in page.locator(".fold").all():
        button.click()
    assert page.locator("details:not([open])").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_the_figures_follow_the_colour_scheme(page):
    inks = set()
    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        label = page.locator('figure g[style*="--ink"]').first
        ink = label.evaluate("element => getComputedStyle(element).fill")
        assert ink == page.evaluate("getComputedStyle(document.body).color")
        inks.add(ink)
    assert len(inks) == 2

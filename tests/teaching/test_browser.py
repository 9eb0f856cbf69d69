"""The page in headless Chromium, loaded from its file."""

import shutil

import pytest

import exactseq
from proofs_checks.proofs.outline import outlines

playwright = pytest.importorskip("playwright.sync_api")
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="chromium is not on PATH")


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)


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
    page.locator("#graph").scroll_into_view_if_needed()
    assert "5/12 and 7/12 tie" in page.inner_text("#words .statement")
    page.keyboard.press("ArrowLeft")
    assert page.inner_text("#term") == "7/10"
    page.fill("#N", "12")
    page.press("#N", "ArrowRight")
    assert "23/26 beats 17/26" in page.inner_text("#words .statement")
    assert "4379/364" in page.inner_text("#words table")
    winner, cell = (page.locator(f"#graph .{c}").first.bounding_box() for c in ("winner", "empty"))
    assert cell["x"] < winner["x"] < winner["x"] + winner["width"] < cell["x"] + cell["width"]


def test_main_steps_show_and_routine_lemmas_fold_open(page):
    outline = outlines(["l2-bound"])["l2-bound"]
    assert page.locator("#l2-bound .step:visible").count() == len(outline.steps)
    assert page.locator("#l2-bound .lemma:visible").count() == 0
    page.click("#l2-bound .fold")
    assert page.locator("#l2-bound .lemma:visible").count() == len(outline.folded)


def test_a_link_leads_to_the_step_or_the_theorem_that_is_used(page):
    page.click('[data-claim="log-bound"] a[href="#log-bound"]')
    page.click('#log-bound .step > .aside a[href="#sup-bound"]')
    page.locator("#sup-bound .step > .aside a").last.click()
    playwright.expect(page.locator(".step:target")).to_contain_text("sup bound for any start")
    playwright.expect(page.locator(".step:target")).to_be_in_viewport()


def test_nothing_spills_from_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.fill("#N", "100")
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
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

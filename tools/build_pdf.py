"""Print the whole book to book/_build/stratallo-edu.pdf, through Chromium."""

import sys
from pathlib import Path

from jupyter_book.cli.main import main
from playwright.sync_api import sync_playwright

from .chromium import NO_BROWSER, find_chromium

BOOK = Path(__file__).parents[1] / "book"

# Keep the text alone, and open what a reader of paper cannot click open.
PREPARE = """async () => {
    await MathJax.startup.promise;
    const article = document.querySelector("article");
    document.body.replaceChildren(article);
    document.body.className = "bd-content";
    for (const live of article.querySelectorAll("[data-present], [data-calculator]")) live.closest("section").remove();
    for (const fold of article.querySelectorAll("details.sd-dropdown, #every-step details")) fold.open = true;
    for (const link of article.querySelectorAll("a[href]")) {
        const [, target] = link.getAttribute("href").match(/^(?!http).*#([^#]*)$/) ?? [];
        if (target) link.href = `#${target}`;
    }
    await document.fonts.ready;
}"""
STYLE = """
body { display: block !important }
article { padding: 0 !important }
.toctree-wrapper > section { break-before: page }
.toctree-wrapper > section > h2 { font-size: 2.2rem }
h2, h3, h4, .admonition-title, summary { break-after: avoid }
.cell_input, .se-picture, .se-table, tr, .admonition:is(.theorem, .definition, .exercise, .goals, .predict),
.sd-dropdown { break-inside: avoid }
.headerlink, .copybtn, .sd-summary-state-marker { display: none !important }
.se-picture img { width: 560px }
"""
FOOTER = '<div style="width: 100%; text-align: center; font-size: 9px" class="pageNumber"></div>'

if __name__ == "__main__":
    if not find_chromium():
        sys.exit(NO_BROWSER)
    main(["build", str(BOOK), "--builder", "singlehtml", "--all", "--quiet"], standalone_mode=False)
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=find_chromium()).new_page(color_scheme="light")
        page.goto((BOOK / "_build" / "singlehtml" / "index.html").as_uri(), timeout=0)
        page.evaluate(PREPARE)
        page.add_style_tag(content=STYLE)
        page.pdf(
            path=BOOK / "_build" / "stratallo-edu.pdf",
            format="A4",
            scale=0.76,
            margin=dict.fromkeys(["top", "bottom", "left", "right"], "18mm"),  # type: ignore[arg-type]
            print_background=True,
            outline=True,
            tagged=True,
            display_header_footer=True,
            header_template="<span></span>",
            footer_template=FOOTER,
        )
    print("Built book/_build/stratallo-edu.pdf")

"""A chapter in a real JupyterLab, on loopback."""

import os
import secrets
import socket
import subprocess
import sys
import time

import pytest
from playwright.sync_api import expect

from stratallo_edu.course.lab import copy_notebooks


@pytest.fixture
def lab(browser, tmp_path):
    copy_notebooks(tmp_path)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    options = f"--no-browser --allow-root --ip=127.0.0.1 --port={port} --IdentityProvider.token={token}"
    quiet = "--LabApp.news_url= --LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"
    private = {name: str(tmp_path / ".jupyter") for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR")}
    command = [sys.executable, "-m", "jupyterlab", *options.split(), *quiet.split(), "--expose-app-in-browser"]
    with subprocess.Popen(command, cwd=tmp_path, env=os.environ | private) as server:
        for _ in range(240):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.25)
        yield f"http://127.0.0.1:{port}/lab/tree/{{}}?token={token}"
        server.terminate()


def test_a_workbench_and_a_figure_answer(browser, lab):
    page = browser.new_page(viewport={"width": 1100, "height": 16000})  # JupyterLab draws only the cells in view.
    page.set_default_timeout(90_000)
    expect.set_options(timeout=60_000)
    page.goto(lab.format("06_rna.ipynb"))
    page.wait_for_function("window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'")
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
    expect(page.locator(".myst aside", has_text="Theorem 2.2").first).to_be_visible()
    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0

    report = page.locator(".widget-html [role=status]").first
    expect(report).to_contain_text("Step 3 of 3")
    page.locator(".widget-slider", has_text="step").first.get_by_role("slider").press("ArrowLeft")
    expect(report).to_contain_text("Step 2 of 3. V = {1}")

    figure = page.locator("[data-figure]:has(.se-live)")
    figure.get_by_label("Sample size n").press("ArrowRight")
    expect(figure.get_by_role("status")).to_contain_text("21 units are left")
    kernel = """async (code) => {
        const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
        return (await kernel.requestExecute({ code }).done).content.status;
    }"""
    last_figure = "[v for v in Out.values() if hasattr(v, 'settings')][-1]"
    came_back = f"assert {last_figure}.problem.n == 21"
    assert any(page.evaluate(kernel, came_back) == "ok" or page.wait_for_timeout(250) for _ in range(40))
    page.close()

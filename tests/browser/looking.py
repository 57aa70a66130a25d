"""Labels, overflow and accessibility, as Chromium lays them out."""

from axe_playwright_python.sync_playwright import Axe

from tests.browser.driving import settle

LABEL_FAULTS = """() => [...document.querySelectorAll('.stMain .js-plotly-plot')].flatMap(plot => {
    const frame = plot.getBoundingClientRect(), faults = [];
    const labels = [...plot.querySelectorAll('.annotation-text, .gtitle, .xtitle, .ytitle')]
        .map(label => [label.textContent, label.getBoundingClientRect()]);
    if (labels.length < 3 && frame.height > 200)
        faults.push(`only ${labels.length} labels were found`);
    labels.forEach(([text, a], place) => {
        if (a.left < frame.left - 1 || a.right > frame.right + 1) faults.push(`clipped: ${text}`);
        for (const [other, b] of labels.slice(place + 1)) {
            const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
            const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
            if (across > 0 && down > 2) faults.push(`${text} collides with ${other}`);
        }
    });
    return faults;
})"""

FIELD_FAULTS = """() => [...document.querySelectorAll('.newsboy-field .name')]
    .filter(name => name.getBoundingClientRect().left >= 0)
    .filter(name => name.scrollWidth > name.clientWidth
        || ![0, 24].includes(name.querySelector('.ask').offsetWidth))
    .map(name => `squeezed: ${name.textContent}`)"""


def faults_of(page):
    settle(page)
    wide = page.get_by_test_id("stMain").evaluate("main => main.scrollWidth > main.clientWidth")
    ours = {"include": [['[data-testid="stMain"]'], ['[data-testid="stSidebarUserContent"]']]}
    axe = Axe(axe_script="") if page.evaluate("'axe' in window") else Axe()
    found = axe.run(page, context=ours).response["violations"]
    return [
        *page.evaluate(LABEL_FAULTS),
        *page.evaluate(FIELD_FAULTS),
        *["the page is too wide"] * wide,
        *((fault["id"], fault["nodes"][0]["html"][:200]) for fault in found),
    ]

"""A figure that is replaced at any moment of its drawing raises no error in the page."""

from tests.helpers.problems import ROOT

# As when two answers arrive together, and the second has other figures than the first.
REMOVE_WHILE_DRAWING = """async source => {
    const start = source.indexOf("/** Labels");
    const stubs = `const element = (tag, properties = {}, ...children) => {
            const made = Object.assign(document.createElement(tag), properties);
            made.append(...children);
            return made;
        };
        const patch = () => {};
        const takeTurn = async () => {}, saveButtons = () => ["toImage"], zoomed = spec => spec;`;
    const file = new Blob([stubs, source.slice(start)], {type: "text/javascript"});
    const {Plot} = await import(URL.createObjectURL(file));
    const spec = y => ({data: [{y: [1, y]}], layout: {meta: "", height: 200}});
    const plots = [];
    for (let ticks = 0; ticks < 8; ticks++) {
        const plot = new Plot("test");
        document.body.append(plot.root);
        plot.show(spec(2), "");
        while (!plot.root.querySelector(".main-svg")) await new Promise(requestAnimationFrame);
        plot.show(spec(3), "");
        for (let tick = 0; tick < ticks; tick++) await null;
        plot.remove();
        plots.push(plot);
    }
    await new Promise(done => setTimeout(done, 100));
    return plots.filter(plot => plot.root.querySelector(".main-svg")).length;
}"""


def test_a_plot_is_purged_only_after_its_drawing(open_page):
    page = open_page()
    source = (ROOT / "newsboy/ui/components/browser/plot.js").read_text("utf-8")
    assert page.evaluate(REMOVE_WHILE_DRAWING, source) == 0

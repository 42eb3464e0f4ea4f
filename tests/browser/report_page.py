"""What a reader sees and does on a report."""

import re

AFTER_DRAWING = "() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
PLACE = """async (id) => {
  const [{ networkMap }, { model }] = await Promise.all([import("start.js"), import("model.js")]);
  return networkMap.view.toScreen(model.nodes.find((node) => node.id === id));
}"""
PIXEL = "(canvas, [x, y]) => [...canvas.getContext('2d').getImageData(x, y, 1, 1).data]"


def channels(css_colour):
    return tuple(int(channel) for channel in re.findall(r"\d+", css_colour)[:3])


class ReportPage:
    def __init__(self, page):
        """Takes a page or a frame."""
        self.page = page
        self.details = page.locator("#details")
        self.canvas = page.locator("#map")
        self.rows = page.locator("tbody tr")

    def text(self, selector):
        return " ".join(self.page.locator(selector).inner_text().split())

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()

    def table(self):
        return self.rows.evaluate_all("(rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent))")

    def column(self, index):
        return [row[index] for row in self.table()]

    def choose(self, tab, name):
        self.tab(tab)
        self.page.get_by_role("cell", name=re.compile(f"^{re.escape(name)}( |$)")).first.click()

    def place(self, *nodes):
        """Where on the canvas a node is, or the mean of several."""
        self.page.evaluate(AFTER_DRAWING)
        places = [self.page.evaluate(PLACE, node) for node in nodes]
        return [sum(place[axis] for place in places) / len(places) for axis in "xy"]

    def click_map(self, *nodes):
        self.canvas.click(position=dict(zip("xy", self.place(*nodes), strict=True)))

    def colour(self, *nodes, below=0):
        """What the canvas shows at that place."""
        x, y = self.place(*nodes)
        return tuple(self.canvas.evaluate(PIXEL, [x, y + below])[:3])

    def lit(self, *links):
        """Those of the links, each named by its two one-letter ends, that have not faded."""
        return [link for link in links if min(self.colour(*link)) < 190]

    def legend(self):
        swatches = self.page.locator("#legend .swatch").evaluate_all(
            "(all) => all.map((one) => [one.parentNode.textContent, getComputedStyle(one).backgroundColor])"
        )
        return {label: channels(colour) for label, colour in swatches}

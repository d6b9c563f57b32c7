"""Runs a real notebook, for the long profile. It needs nbclient and ipykernel."""

import unittest
from typing import Any

import nbclient
import nbformat

CELLS = {
    "setup": "import numpy as np, pandas as pd, cncphase",
    "one": "result = cncphase.analyze('h^3', exact=True); result",
    "explain": "cncphase.explain(result, points=2)",
    "table": "table = cncphase.threshold({'<b>': 'h', 'two': 'h^2'}); table",
    "frame": "pd.DataFrame(table.records()).stabilizer_upper.round(3).tolist()",
    "column": "r = pd.Series([cncphase.analyze(s).stabilizer.robustness for s in 'hf'])"
    "\n(r > 1.5).tolist(), (r**2).astype(float).round(3).tolist()",
    "picture": "cncphase.sweep('h', 0, 1, 3, noise='t')",
}


class NotebookTest(unittest.TestCase):
    def test_results_display(self) -> None:
        cells = [nbformat.v4.new_code_cell(source) for source in CELLS.values()]
        notebook = nbformat.v4.new_notebook(cells=cells)
        nbclient.NotebookClient(notebook, timeout=300).execute()
        shown: dict[str, Any] = {
            name: cell.outputs[-1].data
            for name, cell in zip(CELLS, notebook.cells)
            if cell.outputs
        }
        self.assertIn(
            "<tr><td>cnc</td><td>outside</td><td>1.282843</td></tr>",
            shown["one"]["text/html"],
        )
        self.assertIn("$$\\begin{aligned}", shown["explain"]["text/markdown"])
        self.assertIn("\\frac{5 + \\sqrt{2}}{5}", shown["explain"]["text/latex"])
        self.assertIn("&lt;b&gt;", shown["table"]["text/html"])
        self.assertEqual(shown["frame"]["text/plain"], "[0.293, 0.414]")
        self.assertEqual(shown["column"]["text/plain"], "([False, True], [2.0, 3.0])")
        self.assertIn("<svg", shown["picture"]["image/svg+xml"])


if __name__ == "__main__":
    unittest.main()

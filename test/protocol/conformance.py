"""Jupyter's own kernel test suite, with a sample for every test."""
import unittest

import jupyter_kernel_test


class Splinebook(jupyter_kernel_test.KernelTests):
    kernel_name = "splinebook"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = 'console.log("hello, world")'
    code_stderr = 'console.error("oh")'
    completion_samples = [
        {"text": "Math.hy", "matches": {"hypot"}},
        {"text": "AlCurve.fromC", "matches": {"fromCVs"}},
    ]
    complete_code_samples = ["1", "const x: number = 1;", "function f() {\n  return 1;\n}\n"]
    incomplete_code_samples = ["function f() {", "[1,", "`text", "1 +"]
    invalid_code_samples = ["const = 1", "1)"]
    code_generate_error = 'throw new Error("no")'
    code_execute_result = [
        {"code": "1 + 2 + 3", "result": "6"},
        {"code": "[1, 2].map((n: number) => n * 2)", "result": "[ 2, 4 ]"},
    ]
    code_display_data = [
        {"code": 'display.html("<b>x</b>")', "mime": "text/html"},
        {"code": "plot(AlParamAction.fromKeys([[0, 0], [1, 1]]))", "mime": "image/svg+xml"},
    ]
    code_history_pattern = "1 + 2*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "plot"
    code_clear_output = "display.clear()"
    # The pager is IPython's `name?`, which is not TypeScript.
    test_pager = None


if __name__ == "__main__":
    unittest.main()

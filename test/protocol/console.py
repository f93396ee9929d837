"""Types into `jupyter console` on a terminal. Each `expect` fails if its text does not come."""
import os
import sys

import pexpect

environment = {**os.environ, "TERM": "xterm", "PROMPT_TOOLKIT_NO_CPR": "1"}
arguments = ["-m", "jupyter_console", "--kernel", "splinebook", "--ZMQCompleter.timeout=60"]
console = pexpect.spawn(sys.executable, arguments, env=environment, encoding="utf-8", timeout=60)


def type_at(prompt, keys):
    console.expect(rf"In \[\S*?m{prompt}\x1b")
    console.send(keys)


try:
    console.expect("TypeScript on Node")
    type_at(1, "function triple(n: number) {\r")
    console.expect(r"\.\.\.:")
    console.send("return n * 3\r}\r")
    type_at(2, "trip\t")
    console.expect("le")
    console.send("(1234)\r")
    console.expect("3702")
    type_at(3, "console.log(6 * 7007); for (;;);\r")
    console.expect("42042")
    console.sendintr()
    console.expect("KeyboardInterrupt")
    type_at(4, "triple(2345)\r")
    console.expect("7035")
finally:
    console.close(force=True)

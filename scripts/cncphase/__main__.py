"""The command line, as `cnc` and as `python -m cncphase`."""

import os
import subprocess
import sys

from ._process import environment, launcher


def main() -> None:
    """Becomes the Java program, so that signals and the exit status are its own."""
    words = [*launcher(terminal=sys.stderr.isatty()), *sys.argv[1:]]
    try:
        if os.name == "nt":
            sys.exit(subprocess.call(words))
        os.execvpe(words[0], words, environment())
    except OSError as error:
        sys.exit(f"cnc: Java 17 or newer is needed: {error}")


if __name__ == "__main__":
    main()

"""The command line as a process: `ifcanchor`, and `python -m ifcanchor`."""

import gc
import sys


def run() -> None:
    words = sys.argv[1:]
    if words[:1] == ["check"] and not {"-h", "--help"} & set(words):
        from ifcanchor.batch.worker import start_early

        start_early()
    from ifcanchor.cli import main

    try:
        main()
    finally:
        # Python would search all that was imported for garbage before it exits.
        gc.freeze()


if __name__ == "__main__":
    run()

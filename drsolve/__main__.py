from drsolve.cli.main import run

run()

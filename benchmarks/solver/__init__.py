"""The solver benchmark: `python -m benchmarks.solver --help`.

Method. Runs are made one at a time, each in a fresh process held to the same cores, with the search already
compiled. `auto` uses all of them; any other strategy is one process with one thread. Time counts from the call to
`solve`, so it includes starting the entrants but not reading the file. Cost and bound are sampled ten times a second.
Memory is the peak of the resident sizes of all the run's processes added up. Every plan is audited.

"Best known" is the cost in the `--best-known` file, or else the cheapest plan of any recorded run on that problem.
Each run is appended to `runs.jsonl` in the results folder, with its plan beside it. A run that the same solver code
has already made is not made again, so parts can be run separately, resumed, and reported together.
"""

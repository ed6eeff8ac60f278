"""The problem as a mixed-integer program, and HiGHS to solve it. docs/model.md has the equations."""

"""HiGHS on one thread."""

import highspy
import numpy as np

from solvers.model.program import Program
from solvers.network import Floats

Status = highspy.HighsModelStatus
INFEASIBLE = (Status.kInfeasible, Status.kUnboundedOrInfeasible)


def load(program: Program, *, seconds: float, **options: float | str) -> highspy.Highs:
    highs = highspy.Highs()
    matrix = program.matrix
    # A binary counts as 0 within this tolerance. Times a large M, that must not add up to a brick.
    tolerance = float(np.clip(0.1 / np.abs(matrix.data).max(initial=1), 1e-9, 1e-6))
    defaults = {"output_flag": False, "threads": 1, "mip_abs_gap": 1e-3, "mip_feasibility_tolerance": tolerance}
    for name, value in (defaults | {"time_limit": max(float(seconds), 1e-3)} | options).items():
        if highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            raise ValueError(f"HiGHS refuses the option {name} = {value}")
    status = highs.passModel(
        matrix.shape[1],
        matrix.shape[0],
        matrix.nnz,
        int(highspy.MatrixFormat.kRowwise),
        int(highspy.ObjSense.kMinimize),
        0.0,
        program.cost,
        program.lower,
        program.upper,
        program.row_lower,
        program.row_upper,
        matrix.indptr,
        matrix.indices,
        matrix.data,
        program.is_integer.astype(np.int32),
    )
    if status == highspy.HighsStatus.kError:
        raise ValueError("HiGHS refuses the model: a cost or a quantity is too large")
    return highs


def start_from(highs: highspy.Highs, values: Floats) -> None:
    highs.setSolution(len(values), np.arange(len(values), dtype=np.int32), values)


def best_values(highs: highspy.Highs) -> Floats | None:
    """What the last run found, or None where it found nothing feasible."""
    if highs.getInfo().primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
        return None
    return np.array(highs.getSolution().col_value)

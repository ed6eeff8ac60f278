import pytest

from solvers.model import algebra, highs, matrix
from solvers.model.big_m import paper_limits, tight_limits
from solvers.model.variables import Variables
from tests.solvers.model.optima import SEEDS, solved


def optimum(program):
    solver = highs.load(program, seconds=60, mip_rel_gap=0.0)
    solver.run()
    return solver.getInfo().objective_function_value


def test_the_matrix_has_the_same_families_of_constraints_as_pyomo():
    assert [family.__name__ for family in matrix.FAMILIES] == [family.__name__ for family in algebra.FAMILIES]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_matrix_has_the_same_relaxation_as_pyomo_and_the_same_optimum_as_the_plain_model(seed):
    job = solved(seed)
    x = Variables(job.network, tight_limits(job.network))
    direct, compiled = matrix.formulate(x), algebra.formulate(x)
    relaxed = [optimum(program.relaxed()) for program in (direct, compiled)]
    assert relaxed[0] == pytest.approx(relaxed[1])
    assert optimum(direct) == pytest.approx(job.best_cost(), abs=0.01)


@pytest.mark.parametrize("seed", SEEDS)
def test_an_audited_plan_is_a_complete_start_at_its_audited_cost(seed):
    job = solved(seed)
    x = Variables(job.network, paper_limits(job.network, "bigm3"))
    program, values = algebra.formulate(x), x.values(job.best_solution())
    assert program.admits(values)
    assert program.cost @ values == pytest.approx(job.best_cost(), abs=0.01)

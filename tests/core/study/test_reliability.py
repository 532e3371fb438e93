import json
import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy import stats

import jiban
from jiban.study import Fanout, reliability
from jiban.study.monte_carlo.distributions import read_distribution
from jiban.study.monte_carlo.sampling import Correlation, Sampler
from jiban.study.monte_carlo.tally import MOST_KEPT, Percentiles
from jiban.study.varying.variables import find_variables
from tests.core.study.outsider import MODULUS, STRENGTH, bearing, setting

LOGNORMALS = {STRENGTH: "lognormal(40 kPa, cov=30 %)", "load.vertical": "lognormal(cov=0.2)"}
VARIANCES = np.log1p([0.3**2, 0.2**2])


def studied(vary, *methods, changes=None, samples=4096, **more):
    case, registry = setting(*methods, changes=changes)
    return reliability(case, vary, registry=registry, samples=samples, **more)


def distribution(key, given):
    (variable,) = find_variables(setting()[0], [key])
    return read_distribution(variable, given)


@pytest.mark.parametrize("correlation", [0, 0.4, -0.5])
def test_lognormal_resistance_and_load_give_the_closed_form(correlation):
    """ln F is normal, so β is its mean over its standard deviation."""
    mean = math.log(2) - VARIANCES[0] / 2 + VARIANCES[1] / 2
    sd = math.sqrt(VARIANCES.sum() - 2 * math.log1p(correlation * 0.3 * 0.2))
    correlations = {tuple(LOGNORMALS): correlation}
    found = studied(LOGNORMALS, samples=100_000, correlations=correlations)["outside.plain"]
    low, high = found.confidence_interval
    assert low < stats.norm.sf(mean / sd) < high
    assert found.reliability_index == pytest.approx(mean / sd, abs=0.01)
    for percent, factor in found.factor_of_safety_percentiles.items():
        exact = math.exp(mean + sd * stats.norm.ppf(percent / 100))
        assert factor == pytest.approx(exact, rel=5e-3)
    assert found.percentiles[50] == pytest.approx(200 / math.sqrt(1.09), rel=1e-3)


def test_shares_are_the_squared_sensitivity_factors():
    strength, load = studied(LOGNORMALS)["outside.plain"].influences
    assert (strength.key, strength.effect, load.effect) == (STRENGTH, "raises", "lowers")
    assert [strength.share, load.share] == pytest.approx(VARIANCES / VARIANCES.sum(), abs=0.005)


def test_an_input_that_harms_both_ways_is_found_and_a_bystander_is_not():
    weight = "ground.layers[0].unit_weight"
    vary = {"load.moment_b": "normal(0 kN*m/m, 50 kN*m/m)", weight: "normal(cov=5 %)"}
    study = studied(vary | {STRENGTH: "normal(cov=5 %)"}, correlations={(weight, STRENGTH): 0.9})
    effects = [(each.key, each.effect) for each in study["outside.plain"].influences]
    assert effects == [("load.moment_b", "both ways"), (STRENGTH, "raises"), (weight, "none")]


def test_a_settlement_fails_above_its_limit():
    study = studied({MODULUS: "uniform(2 MPa, 10 MPa)"}, settlement="25 mm")
    assert study["outside.sinking"].failure_probability == pytest.approx(0.25, abs=1e-3)
    assert study["outside.sinking"].influences[0].effect == "lowers"


def test_without_a_criterion_there_are_percentiles_and_no_probability():
    found = studied({STRENGTH: "uniform(20 kPa, 40 kPa)"}, changes={"load": None})["outside.plain"]
    assert found.percentiles[10] == pytest.approx(110, rel=1e-3)
    assert found.failure_probability is found.to_dict()["failures"] is None


def test_no_failures_still_give_an_interval_and_a_least_index():
    study = studied({STRENGTH: "uniform(30 kPa, 50 kPa)"}, samples=1000)
    (row,) = json.loads(json.dumps(study.to_dict(), allow_nan=False))["results"]
    top = 1 - 0.025 ** (1 / 1000)
    assert (row["failure_probability"], row["reliability_index"]) == (0, None)
    assert row["confidence_interval"] == pytest.approx([0, top])
    assert row["reliability_index_interval"] == [pytest.approx(stats.norm.isf(top)), None]


@pytest.mark.parametrize(
    ("key", "given", "unstable", "failing"),
    [
        ("load.moment_b", "uniform(0 kN*m/m, 400 kN*m/m)", 0.5, 0.75),
        ("load.horizontal_b", "uniform(0 kN/m, 100 kN/m)", 0.2, 0.2),
        ("load.horizontal_b", "uniform(90 kN/m, 100 kN/m)", 1, 1),
    ],
)
def test_overturning_and_sliding_are_failures(key, given, unstable, failing):
    found = studied({key: given})["outside.plain"]
    assert found.unstable / 4096 == pytest.approx(unstable, abs=1e-3)
    assert found.failure_probability == pytest.approx(failing, abs=1e-3)
    assert found.factor_of_safety_percentiles[10] == 0


def test_impossible_and_inapplicable_samples_are_counted_with_their_reasons():
    def fussy(case, calc):
        strength = case.ground.layers[0].undrained_strength
        calc.not_applicable(strength > 50, "Soft clay only.")
        return 5 * strength

    study = studied({STRENGTH: "uniform(-20 kPa, 60 kPa)"}, bearing("fussy", fussy))
    found = study["outside.fussy"]
    counts = {status: count for status, count in found.counts.items() if count}
    assert counts == {"invalid": 1024, "not_applicable": 512, "ok": 2560}
    assert [reason.samples for reason in found.reasons] == [1024, 512]
    assert STRENGTH in found.reasons[0].text
    assert found.failure_probability == pytest.approx(20 / 50)
    assert found.worst_case_probability == pytest.approx(50 / 80)
    assert study.to_pandas().loc["outside.fussy", "invalid"] == 1024


def test_a_method_that_never_applies_has_no_probability():
    never = bearing("never", lambda case, calc: calc.not_applicable(True, "Sand only."))
    found = studied({"load.moment_b": "uniform(0 kN*m/m, 400 kN*m/m)"}, never)["outside.never"]
    assert (found.failure_probability, found.counts["not_applicable"]) == (None, 4096)


def test_the_seed_alone_decides_the_samples():
    first = studied(LOGNORMALS, samples=300).to_dict()
    assert studied(dict(reversed(LOGNORMALS.items())), samples=300).to_dict() == first
    assert studied(LOGNORMALS, samples=300, seed=1).to_dict()["results"] != first["results"]


@pytest.mark.parametrize(
    ("given", "mean", "sd"),
    [
        ("normal(0.04 MPa, 4 kPa)", 40, 4),
        ("Normal(40 kPa, 10 %)", 40, 4),
        ("normal(40,5 kPa; 4,5 kPa)", 40.5, 4.5),
        ("log-normal(sd=12 kPa)", 40, 12),
        ("gumbel(mean=50 kPa, cov=0.2)", 50, 10),
        ("uniform(10 kPa, 22 kPa)", 16, math.sqrt(12)),
        ("triangular(0 kPa, 0 kPa, 18 kPa)", 6, math.sqrt(18)),
        ("beta(30 kPa, 5 kPa, 20 kPa, 60 kPa)", 30, 5),
        ("normal(0 kPa, 1 kPa, low=0 kPa)", math.sqrt(2 / math.pi), math.sqrt(1 - 2 / math.pi)),
        (stats.gamma(4, scale=10), 40, 20),
    ],
)
def test_distributions_have_the_mean_and_scatter_that_were_typed(given, mean, sd):
    values = distribution(STRENGTH, given).quantile((np.arange(20_000) + 0.5) / 20_000)
    assert (values.mean(), values.std()) == pytest.approx((mean, sd), rel=2e-3)


@pytest.mark.parametrize("coefficient", [-0.6, 0.7])
def test_the_samples_have_the_correlation_that_was_typed(coefficient):
    pair = [distribution(STRENGTH, "lognormal(cov=50 %)"), distribution(MODULUS, stats.uniform(1))]
    sampler = Sampler(pair, [Correlation(STRENGTH, MODULUS, coefficient)], 0)
    values = next(sampler.blocks(2**15)).values
    assert np.corrcoef(*values.values())[0, 1] == pytest.approx(coefficient, abs=0.005)


def test_inputs_can_move_together_exactly():
    vary = {STRENGTH: "lognormal(cov=20 %)", "load.vertical": "lognormal(cov=20 %)"}
    found = studied(vary, correlations={tuple(vary): 1})["outside.plain"]
    assert list(found.factor_of_safety_percentiles.values()) == pytest.approx([2] * 7, rel=1e-5)


def test_percentiles_of_a_long_stream_take_in_every_block_and_keep_little():
    values = np.random.default_rng(0).permutation(3_000_000) / 3e6
    values[1_500_000:] += 1
    spread = Percentiles(values.size)
    for block in np.array_split(values, 46):
        spread.add(block)
    percents = [1, 25, 75, 99]
    assert spread.percentiles(percents) == pytest.approx(np.percentile(values, percents), abs=1e-4)
    assert sum(kept.size for kept in spread._kept) <= MOST_KEPT


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("40 kPa", "not a distribution"),
        ("lognromal(40 kPa, 4 kPa)", "Did you mean lognormal"),
        ("normal(40, 4)", "no unit"),
        ("normal(40 m, 4 m)", "not a unit of stress"),
        ("normal(40 kPa)", "sd is missing"),
        ("normal(40 kPa, 0 kPa)", "scatter is impossible"),
        ("normal(40 kPa, -4 kPa)", "scatter is impossible"),
        ("normal(40 kPa, cov=20)", "a COV of 2000 %"),
        ("normal(0 kPa, cov=20 %)", "mean of zero"),
        ("normal(40 kPa, 4 kPa, cov=0.1)", "both sd and cov"),
        ("normal(40 kPa, 4 kPa, 1 kPa)", "too many values"),
        ("normal(40 kPa, sigma=4 kPa)", "unknown parameter sigma"),
        ("normal(-40 kPa, 4 kPa)", "-40 kPa is an impossible value"),
        ("normal(40 kPa, 4 kPa, low=1 MPa)", "cut away nearly all"),
        ("lognormal(0 kPa, 4 kPa)", "mean above zero"),
        ("uniform(50 kPa, 40 kPa)", "low is not below high"),
        ("triangular(10 kPa, 50 kPa, 40 kPa)", "mode is not between"),
        ("beta(30 kPa, 20 kPa, 20 kPa, 40 kPa)", "no beta"),
        (stats.norm, "has no parameters"),
        (stats.norm(40, -1), "some scatter"),
    ],
)
def test_bad_distributions_are_refused_by_name(given, message):
    with pytest.raises(jiban.InputError, match=message):
        distribution(STRENGTH, given)


def test_a_percentage_of_a_percentage_is_not_guessed_at():
    with pytest.raises(jiban.InputError, match="standard deviation or the COV"):
        distribution("ground.layers[0].relative_density", "normal(60 %, 10 %)")


V, B = "load.vertical", "footing.width"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"correlations": {(STRENGTH, V): 1.2}}, "from -1 to 1"),
        ({"correlations": {(STRENGTH, V): -0.99}}, "cannot have it"),
        ({"correlations": {(STRENGTH, MODULUS): 0.2}}, "has no distribution"),
        ({"correlations": {(STRENGTH, V): 0.2, (V, STRENGTH): 0.3}}, "given twice"),
        ({"correlations": {(STRENGTH, V): 0.9, (V, B): 0.9}}, "contradict"),
        ({"samples": 10**12}, "to 100,000,000"),
        ({"samples": 0}, "whole number"),
        ({"seed": -1}, "whole number"),
    ],
)
def test_bad_requests_are_refused_by_name(arguments, message):
    with pytest.raises(jiban.InputError, match=message):
        studied(LOGNORMALS | {B: "normal(cov=1 %)"}, **arguments)


def test_a_numerical_method_runs_only_as_many_samples_as_were_asked_for():
    solves = []

    def slowly(case, calc):
        solves.append(case)
        return 5 * case.ground.layers[0].undrained_strength

    slow = bearing("slow", slowly, numerical=True, broadcasts=False)
    for samples in (None, 100_001):
        with pytest.raises(jiban.InputError, match="each sample is a numerical solve"):
            studied(LOGNORMALS, slow, numerical=True, samples=samples)
    with ThreadPoolExecutor(1) as pool:
        study = studied(LOGNORMALS, slow, numerical=True, samples=20, fanout=Fanout(executor=pool))
    assert len(solves) == 20
    assert study["outside.slow"].percentiles == study["outside.plain"].percentiles

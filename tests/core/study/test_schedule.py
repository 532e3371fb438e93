"""A table of reactions, as programs export it, to a verdict and a size for each support."""

import csv
import json
import math

import numpy as np
import openpyxl
import pytest

import jiban
from jiban.study import schedule, size_to_code
from tests.design_support import CLAY, SAND, design_data

BASE = design_data(footing={"thickness": 0.5}, design={"code": "ec7.da1"})
KINDS = {"Dead": "permanent", "Live": "imposed"}
SIMPLE = "Joint,Case,FZ [kN]\nA,Dead,400\nA,Live,100\nB,Dead,2000\nB,Live,900\n"


def run(text, base=BASE, kinds=KINDS, **arguments):
    return schedule(text.encode(), base, kinds=kinds, **arguments)


def loads_on(support):
    first = support.assessment().case.actions[0]
    return [first.vertical, first.horizontal_b, first.horizontal_l, first.moment_b, first.moment_l]


# 500 kN of weight, and 10 kN along the width and 20 kN along the length at a height of 3 m. Each
# row is worked from statics in that table's own axes.
@pytest.mark.parametrize(
    ("cells", "arguments"),
    [
        ("-10,-20,500,60,-30,0", {}),
        ("10,20,-500,-60,30,0", {"forces": "loads"}),
        ("-10,500,20,60,0,30", {"up": "Y"}),
        ("10,-20,500,-60,-30,0", {"forces": "loads", "up": "-Z"}),
    ],
)
def test_a_shear_and_its_moment_tip_the_footing_the_same_way(cells, arguments):
    text = f"Node,L/C,FX,FY,FZ,MX,MY,MZ\n,,kN,kN,kN,kN-m,kN-m,kN-m\n1,Dead,{cells}\n"
    done = run(text, kinds={"Dead": "permanent"}, **arguments)
    assert loads_on(done["1"]) == [500, 10, 20, 30, 60]
    assert f"{arguments.get('up', 'Z')} up" in done.basis[0]


def test_an_export_with_a_title_units_and_combinations():
    text = (
        "TABLE:  Joint Reactions,,,,,\nJoint,OutputCase,CaseType,F1,F3,M2\n"
        "Text,Text,Text,Kip,Kip,Kip-ft\n7,DEAD,LinStatic,-1,100,-10\n7,COMB1,Combination,9,900,9\n"
    )
    done = run(text, kinds={"dead": "permanent", "COMB*": "ignore"})
    assert loads_on(done["7"]) == pytest.approx([444.822, 4.44822, 0, 13.5582, 0], rel=1e-5)
    assert 'Ignored: "COMB1"' in " ".join(done.basis)


def test_a_support_named_once_and_units_in_the_header():
    text = "Node\tL/C\tFy kN\n3\t1 DEAD\t500\n\t2 LIVE\t200\n4\t1 DEAD\t300\n\t2 LIVE\t50\n"
    done = run(text, kinds={"*dead": "permanent", "*live": "imposed, storage"}, up="Y")
    assert [a.vertical for a in done["4"].assessment().case.actions] == [300, 50]


def test_mapped_headers_and_a_width_for_each_support():
    text = "Stütze,Lastfall,N,B\nS1,Dead,400,4\nS1,Live,100,\nS2,Dead,400,9\nS2,Live,100,9\n"
    mapping = {"Stütze": "support", "Lastfall": "case", "N": "FZ [kN]", "B": "footing.width [ft]"}
    done = run(text, map=mapping)
    assert [s.width for s in done.values()] == pytest.approx([1.2192, 2.7432])
    assert [s.verdict for s in done.values()] == ["fail", "pass"]
    assert done["S1"].size == done["S2"].size
    assert done["S1"].size / 0.0762 == pytest.approx(round(done["S1"].size / 0.0762))


def test_a_strip_has_its_closed_answer():
    base = design_data(layers=[CLAY], footing={"shape": "strip", "depth": 0})
    done = run(SIMPLE.replace("[kN]", "[kN/m]"), base, code="ec7.da2")
    needed = (1.35 * 400 + 1.5 * 100) * 1.4 / ((2 + math.pi) * 50)
    assert done["A"].utilisation == pytest.approx(needed / 2)
    assert done["A"].size == pytest.approx(math.ceil(needed / 0.05) * 0.05)


def test_each_support_gets_what_check_and_size_give_it_alone():
    random = np.random.default_rng(3)
    rows = [
        {"Joint": f"J{joint}", "Case": case, "FZ [kN]": most * random.uniform(0.05, 1)}
        | {"FX [kN]": random.uniform(-30, 30), "MX [kN*m]": random.uniform(-40, 40)}
        for joint in range(4)
        for case, most in (("Dead", 1200), ("Wind", -150))
    ]
    layers = [SAND | {"friction_angle": 36, "thickness": 2.5}, CLAY]
    base = BASE | {"ground": {"water_depth": 0.6, "layers": layers}}
    for support in schedule(rows, base, kinds={"Dead": "permanent", "Wind": "wind"}).values():
        alone = support.assessment()
        assert support.verdict == alone["ec7.da1"].verdict
        assert support.utilisation == pytest.approx(alone["ec7.da1"].utilisation)
        assert support.size == size_to_code(alone.case).recommended.value
        assert set(support.remarks) >= {*alone["ec7.da1"].cautions, *alone["ec7.da1"].not_checked}


def test_the_steps_of_a_wind_act_one_at_a_time():
    text = "Label,Output Case,Step Number,FZ [kN]\n1,Dead,,400\n1,Wind,1,100\n1,Wind,2,80\n"
    done = run(text, kinds={"Dead": "permanent", "Wind": "wind"}, code="ec7.da2")
    assert done["1"].combination == "DA2: 1.35 Dead + 1.5 Wind (1)"


def test_a_label_that_repeats_yields_to_a_unique_name():
    text = "Label,Unique Name,Case,FZ [kN]\n1,11,Dead,400\n1,12,Dead,300\n"
    assert list(run(text, kinds={"Dead": "permanent"})) == ["11", "12"]


def test_the_base_may_say_what_the_load_cases_are():
    actions = [{"name": n, "kind": kind, "vertical": 9999} for n, kind in KINDS.items()]
    assert run(SIMPLE, BASE | {"actions": actions}, {})["A"] == run(SIMPLE)["A"]


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ("C,Dead,10\n", "no row for Live"),
        ("C,Dead,10\nC,Live,x\n", 'row 7, column C "FZ [kN]"'),
        ("C,Dead,10\nC,Live,\n", "blank"),
        ("C,Dead,10\nC,Live,5\nC,Live,6\n", "an earlier row"),
        ("C,Dead,10\nC,Live,1e20\n", "vertical"),
    ],
)
def test_a_bad_row_leaves_only_its_support_undecided(rows, reason):
    done = run(SIMPLE + rows)
    assert [support.verdict for support in done.values()] == ["pass", "fail", "undecided"]
    assert reason in done["C"].reason
    assert done["C"].size is None


def test_a_check_that_cannot_be_made_gives_no_size():
    done = run(SIMPLE, BASE | {"design": {"code": "ec7.da1"}})
    assert (done["A"].verdict, done["A"].size, done["B"].size) == ("undecided", None, None)
    assert "youngs_modulus" in done["A"].reason


@pytest.mark.parametrize(
    ("text", "arguments", "said"),
    [
        (SIMPLE, {"kinds": {"Dead": "permanent"}}, '--kind "Live=imposed"'),
        (SIMPLE, {"kinds": {"*": "imposed"}}, "no load case is permanent"),
        (SIMPLE, {"kinds": KINDS | {"Wind": "wind"}}, "no such load case"),
        (SIMPLE, {"kinds": KINDS | {"Live": "imposed, often"}}, "not understood"),
        (SIMPLE, {"forces": "loads"}, "would lift the structure"),
        (SIMPLE, {"code": "ec7.*"}, "one code"),
        (SIMPLE, {"methods": "numerical.limit_analysis"}, "too slow"),
        (SIMPLE, {"base": BASE | {"load": {"vertical": 1}}}, "the table gives the loads"),
        (SIMPLE.replace(" [kN]", ""), {}, "no unit"),
        (SIMPLE.replace("Joint", "Wo"), {}, "HEADER=support"),
        (SIMPLE.replace("FZ", "Kraft"), {}, "no header is a force"),
        ("Joint,Case,FY [kN],FZ [kN]\nA,Dead,400,3\nA,Live,9,0\n", {}, "--up Y"),
        ("Joint,Case,StepType,FZ [kN]\nA,Dead,,4\nA,Live,Max,9\n", {}, "envelope"),
    ],
)
def test_a_table_that_cannot_be_trusted_is_refused(text, arguments, said):
    with pytest.raises(jiban.InputError) as refusal:
        run(text, **arguments)
    assert said in str(refusal.value)


def test_the_command_writes_each_format(run_cli, tmp_path):
    (tmp_path / "r.csv").write_text(SIMPLE.replace("B,", "=B,"))
    (tmp_path / "base.json").write_text(json.dumps(BASE | {"units": "SI"}))
    command = ["schedule", tmp_path / "r.csv", "--base", tmp_path / "base.json"]
    command += ["--kind", "Dead=permanent", "--kind", "Live=imposed"]
    shown = run_cli(*command)
    assert shown.exit_code == 1
    assert "1 pass and 1 fail" in shown.stdout
    size = json.loads(run_cli(*command, "--json").stdout)["supports"][1]["recommended"]["value"]
    run_cli(*command, "-o", tmp_path / "out.csv")
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))
    assert (rows[1]["support"], float(rows[1]["width needed [m]"])) == ("'=B", size)
    run_cli(*command, "-o", tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert (book["Schedule"]["A3"].data_type, book["Schedule"]["C3"].value) == ("s", "fail")
    assert "Z up" in book["Basis"]["A2"].value
    assert run_cli(*command, "--support", "=B", "--sized").exit_code == 0
    assert run_cli(*command, "-o", tmp_path / "r.csv").exit_code == 2


def test_a_load_case_with_brackets_is_taken_and_quoted_as_typed(run_cli, tmp_path):
    (tmp_path / "r.csv").write_text(SIMPLE.replace("Live", "Live (roof)"))
    (tmp_path / "base.json").write_text(json.dumps(BASE | {"units": "SI"}))
    command = ["schedule", tmp_path / "r.csv", "--base", tmp_path / "base.json"]
    command += ["--kind", "Dead=permanent", "--kind"]
    assert "Live (roof) is imposed" in run_cli(*command, "Live (roof)=imposed").stdout
    assert "got 'Live (roof)'" in run_cli(*command, "Live (roof)").stderr

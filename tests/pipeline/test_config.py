import pytest
import yaml
from checkout import ROOT
from exhibit_runs import configure, declared

from nlroot.errors import ConfigError
from nlroot.pipeline.config import load_config
from nlroot.pipeline.paths import SCHEMA
from nlroot.replication.papers.catalogue import DEFAULTS_FILE

EXPERIMENT = {"processes": [{"process": "random_walk"}]}


def test_config_yaml_changes_no_default():
    given = yaml.safe_load((ROOT / "config.yaml").read_text(encoding="utf-8"))
    assert configure(**{**given, "experiments": {}}) == configure()


def test_the_file_of_defaults_can_be_pasted_into_the_configuration():
    given = yaml.safe_load(DEFAULTS_FILE.read_text(encoding="utf-8"))
    assert configure(**given).sections == configure().sections == given


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"scael": 1}, r"unknown key scael \(did you mean scale\?\); allowed: scale, papers"),
        ({"scale": -1}, "scale = -1 .* above 0"),
        ({"scale": 0}, "scale = 0 .* above 0"),
        ({"scale": float("nan")}, "scale = nan"),
        ({"scale": "fast"}, "scale = 'fast'"),
        ({"scale": True}, "scale = True"),
        ({"seed": 1.5}, "seed = 1.5 .* whole number"),
        ({"papers": ["kss2030"]}, "papers = 'kss2030' .* allowed: kss2003"),
        ({"extensions": ["contst"]}, "unknown key extensions.contst"),
        ({"experiments": {"a b": {"processes": [{"process": "ar"}]}}}, "experiments.a b is not"),
        ({"experiments": {"mine": {}}}, "experiments.mine.processes is missing"),
        ({"series": [{"file": "a.csv", "logs": True}]}, r"series.logs \(did you mean log"),
        ({"series": ["a/x.csv", "b/x.csv"]}, "series.name = 'x'"),
        ({"offline": "perhaps"}, "offline = 'perhaps' .* true or false"),
        ({"data_mirror": "no/such/folder"}, "data_mirror .* is not a folder"),
        ({"kss2003": 3}, "kss2003 = 3 .* the keys table1"),
        ({"kss2003": {"table3": {"gama": [1]}}}, r"kss2003\.table3\.gama \(did you mean gamma"),
        ({"kss2003": {"table3": {"T": [5]}}}, r"kss2003\.table3\.T = 5 .* 20 to 100,000"),
        ({"kss2003": {"table3": {"T": [50, 50]}}}, "different values"),
    ],
)
def test_bad_settings_name_the_key_and_what_is_allowed(given, message):
    with pytest.raises(ConfigError, match=message):
        configure(**given)


@pytest.mark.parametrize(
    ("sections", "message"),
    [
        (
            {"table3": {"theta": [-1]}},
            r"kss2003\.table3\.theta = -1 .* speed of transition above 0",
        ),
        ({"table4": {"gamma": [-0.05]}}, r"kss2003\.table4\.gamma = -0.05 .* outer regime stable"),
        ({"table2": {"rho": [1]}}, r"kss2003\.table2\.rho = 1 .* rho < 1"),
    ],
)
def test_an_inadmissible_process_names_its_key(sections, message):
    with pytest.raises(ConfigError, match=message):
        declared("kss2003", **sections)


def test_text_from_the_command_line_gets_its_type():
    config = configure(scale="1e-2", papers="kss2003", kss2003={"table3": {"T": ["60", "80"]}})
    assert (config.scale, config.papers) == (0.01, ["kss2003"])
    assert config.sections["kss2003"]["table3"]["T"] == [60, 80]
    assert config.sections["kss2003"]["table3"]["burn_in"] == 200


def test_the_environment_is_only_a_default(monkeypatch, tmp_path):
    monkeypatch.setenv("NLROOT_DATA_MIRROR", str(tmp_path))
    assert (configure().offline, configure().data_mirror) == (True, tmp_path)
    explicit = configure(offline=False, data_mirror="")
    assert (explicit.offline, explicit.data_mirror) == (False, None)


def test_an_empty_setting_follows_the_environment_and_a_tilde_is_the_home(monkeypatch, tmp_path):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    given = {"data_mirror": "~", "offline": None}
    config = load_config(given, ROOT / SCHEMA)
    assert (config.data_mirror, config.offline) == (tmp_path, True)
    assert given == {"data_mirror": "~", "offline": None}


def test_papers_come_in_the_catalogues_order_and_only_once():
    assert configure(papers="bbc2010,kss2003,bbc2010").papers == ["kss2003", "bbc2010"]


@pytest.mark.parametrize(
    ("given", "built"),
    [
        ({"extensions": None}, ["robustness", "contest", "mine", "ppp", "convergence"]),
        ({"papers": ["kss2003"]}, ["robustness", "mine"]),
        ({"extensions": []}, []),
        ({"papers": [], "extensions": "ppp_current,contest"}, ["ppp_current", "contest"]),
    ],
)
def test_shipped_extensions_are_built_on_request_or_with_all_papers(given, built):
    experiments = dict.fromkeys(["robustness", "contest", "mine"], EXPERIMENT)
    assert configure(experiments=experiments, **given).extensions == built


@pytest.mark.parametrize("name", ["ppp", "mine_curves"])
def test_an_experiment_may_not_take_a_reserved_name(name):
    with pytest.raises(ConfigError, match=f"experiments.{name} is not admissible"):
        configure(experiments={name: EXPERIMENT})


def test_a_series_is_named_after_its_file_unless_it_has_a_name():
    config = configure(series=["data/Taux réels.v2.csv", {"file": "a.csv", "name": "Mine_1"}])
    assert [entry["name"] for entry in config.series] == ["Taux_r_els_v2", "Mine_1"]
    with pytest.raises(ConfigError, match="name = 'a/b' is not admissible"):
        configure(series=[{"file": "a.csv", "name": "a/b"}])

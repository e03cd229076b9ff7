import random

import pytest

from made_up import mkec, run, save, weighted


def compare(folder, before, after):
    done = mkec("compare", save(folder / "a.h5", before), save(folder / "b.h5", after))
    assert done.returncode == 0, done.stderr
    return " ".join(done.stdout.split())


def noisy_runs(seed, repetitions, slowed=None):
    draw = random.Random(seed)
    return [run(f"w{w}", "a", seed=run_seed,
                times=[100 * run_seed * (2 if w == slowed else 1) * draw.lognormvariate(0, 0.1)
                       for _ in range(repetitions)])
            for w in range(40) for run_seed in (1, 2, 3)]


def test_noise_alone_is_no_change(tmp_path):
    for repetitions in (1, 3):
        assert "in time: 0." in compare(tmp_path, noisy_runs(1, repetitions),
                                        noisy_runs(2, repetitions))


def test_the_one_slower_setting_is_found(tmp_path):
    for repetitions in (1, 3):
        text = compare(tmp_path, noisy_runs(1, repetitions), noisy_runs(2, repetitions, slowed=7))
        assert "in time: 1." in text and " w7 a 2 " in text


def test_single_timings_prove_nothing(tmp_path):
    assert "in time: unknown" in compare(tmp_path, [run("w", "a")], [run("w", "a", ns=900.0)])


def test_status_quality_and_what_cannot_be_paired(tmp_path):
    midway = run("midway", "a")
    midway["checkpoints"][0]["colored_weight"] = 99.0
    text = compare(
        tmp_path, [run(name, "a") for name in ("same", "worse", "dies", "other", "gone", "midway")],
        [run("same", "a"), run("worse", "a", 1.25, colored=80.0), midway,
         run("dies", "a", status="failed", reason="crashed"),
         run("other", "a", 2.0, workload_hash="1")])
    assert "ok → failed crashed" in text and "100 → 80 1.000 → 1.250" in text
    assert "Runs compared: 4. Changes in status: 1; in quality: 2;" in text
    assert "1 only in the first file, 0 only in the second, 1 whose workload" in text
    assert "cannot be compared" not in text


def test_files_with_nothing_in_common(tmp_path):
    done = mkec("compare", save(tmp_path / "a.h5", [run("w", "a")]),
                save(tmp_path / "b.h5", [run("w", "b")]))
    assert done.returncode == 1 and "share no run" in done.stderr


def test_an_open_interval_that_moved_is_not_the_algorithms_doing(tmp_path):
    before, after = run("w", "a", 1.2, exact=False), run("w", "a", 1.1, exact=False)
    before["checkpoints"][0]["opt_lower"] = 100.0
    text = compare(tmp_path, [before], [after])
    assert "in quality: 0;" in text and "≤ 1.200 → ≤ 1.100 an open interval moved" in text


def test_an_interval_that_moved_between_checkpoints_names_the_solvers(tmp_path):
    def results(name, upper, solvers, mean):
        return save(tmp_path / name, [run("w", "a", 1.2, exact=False, mean_ratio=mean)],
                    baselines=[dict(workload_hash="0" * 16, k=2, solvers=solvers)],
                    optima=[dict(baseline=0, update=update, opt_lower=1.0, opt_upper=upper)
                            for update in (1.0, 2.0)])
    old = results("a.h5", 9.0, "GLPK 4", 1.2)
    text = mkec("compare", old, results("b.h5", 8.0, "GLPK 5", 1.1)).stdout
    assert "in quality: 0;" in text and "solvers changed from GLPK 4 to GLPK 5" in text
    text = mkec("compare", old, results("b.h5", 9.0, "GLPK 4", 1.1)).stdout
    assert "in quality: 1;" in text and "baseline" not in text


def test_two_proven_optima_that_differ_are_called_a_contradiction(tmp_path):
    text = compare(tmp_path, [run("w", "a", 1.2)], [run("w", "a", 1.1)])
    assert "in quality: 0;" in text and "the optima contradict each other" in text


def test_weights_are_compared_with_weights(tmp_path):
    text = compare(tmp_path, [run("w", "a"), weighted("w", "a")],
                   [weighted("w", "a", colored_weight=99.5), run("w", "a")])
    assert "w, by weight a 2 1 100 → 99.5" in text and "in quality: 1;" in text


def test_a_disturbed_time_is_no_change(tmp_path):
    def results(name, ns, disturbed):
        return save(tmp_path / name, [run("w", "a", ns=ns, seed=seed, disturbed=disturbed)
                                      for seed in (1, 2, 3)])
    before = results("before.h5", 100.0, False)
    assert "in time: 1." in mkec("compare", before, results("slow.h5", 900.0, False)).stdout
    said = mkec("compare", before, results("busy.h5", 900.0, True)).stdout
    assert "in time: unknown" in said and "times of 3 of the runs are left out" in said


def test_every_column_of_every_table(tmp_path):
    def runs(ns, colored, ratio, status):
        return [run("slow", "a", seed=5, k=3, times=[ns, ns]),
                run("steady", "a", times=[70.0, 70.0]),
                weighted("less", "b", seed=6, k=4, colored_weight=colored, mean_ratio=ratio,
                         worst_ratio=ratio + 0.5, uses_epsilon=True, epsilon=0.25),
                run("moved", "c", ratio, seed=7, k=8, worst_ratio=ratio + 0.25),
                run("dies", "d", seed=9, status=status, reason=status.upper())]
    text = compare(tmp_path, runs(200.0, 90.5, 1.125, "ok"), runs(300.0, 80.5, 1.375, "failed"))
    assert text == " ".join("""
        Changes in status
        Workload Algorithm k Seed Status Reason
        dies d 2 9 ok → failed FAILED
        Changes in quality
        Workload Algorithm k Seed Coloured Mean ratio Worst seen
        less, by weight b, ε=0.25 4 6 90.5 → 80.5 1.125 → 1.375 1.625 → 1.875
        Changes in the baseline
        Workload Algorithm k Seed Mean ratio Worst seen Cause
        moved c 8 7 1.125 → 1.375 1.375 → 1.625 the optima contradict each other
        Changes in time beyond the noise
        Workload Algorithm k ns/update Change Noise
        slow a 3 200 → 300 +50.0% +5.0%
        Time over all settings, as a geometric mean and untested
        Algorithm Settings Change
        a 2 +22.5%
        b, by weight 1 +0.0%
        c 1 +0.0%
        Runs compared: 5. Changes in status: 1; in quality: 1; in time: 1.
        The baseline moved under 1 of the runs, which says nothing of their algorithms.""".split())


def with_changed_checkpoint(**columns):
    changed = run("w", "a")
    changed["checkpoints"][0].update(columns)
    return changed


CHANGED, LOST = "the quality changed in 1 run", "no result for 1 run that the first finished"


@pytest.mark.parametrize("after, listed, cause", [
    (run("w", "a", colored=80.0), "w a 2 1 100 → 80", CHANGED),
    (run("w", "a", colored=101.0), "w a 2 1 100 → 101", CHANGED),
    (run("w", "a", mean_ratio=1.0001), "w a 2 1 100 → 100", CHANGED),
    (run("w", "a", mean_quality=0.99), "w a 2 1 100 → 100", CHANGED),
    (run("w", "a", served_total=99.0), "coloured before the end", CHANGED),
    (with_changed_checkpoint(colored_weight=99.0), "coloured before the end", CHANGED),
    (run("w", "a", status="timeout"), "w a 2 1 ok → timeout", LOST),
    (run("w", "a", seed=2), "w a 2 1 it is only in the first file", LOST),
    (run("w", "a", workload_hash="1"), "w a 2 1 the workload has other content", LOST),
    (run("w", "a", 1.1), "w a 2 1 1.000 → 1.100", "contradict each other in 1 run")])
def test_what_fails_on_change(tmp_path, after, listed, cause):
    files = [save(tmp_path / name, [run("same", "a"), changed])
             for name, changed in [("a.h5", run("w", "a")), ("b.h5", after)]]
    done = mkec("compare", *files, "--fail-on-change")
    assert done.returncode == 1 and done.stderr.endswith(cause + "\n")
    assert listed in " ".join(done.stdout.split()) and "same" not in done.stdout


def test_times_new_runs_and_open_intervals_do_not_fail(tmp_path):
    def runs(ns, ratio, status):
        moved = run("moved", "a", ratio, exact=False)
        moved["checkpoints"][0]["opt_lower"] = 100.0
        return [run("slow", "a", times=[ns, ns]), moved, run("heals", "a", status=status),
                run(f"only-{status}", "a", status=status)]
    done = mkec("compare", save(tmp_path / "a.h5", runs(100.0, 1.2, "failed")),
                save(tmp_path / "b.h5", runs(900.0, 1.1, "ok")), "--fail-on-change")
    assert done.returncode == 0 and "in status: 1; in quality: 0; in time: 1." in done.stdout


def test_nothing_finished_in_common_is_no_success(tmp_path):
    path = save(tmp_path / "a.h5", [run("w", "a", status="failed")])
    done = mkec("compare", path, path, "--fail-on-change")
    assert done.returncode == 1 and "no run is ok in both" in done.stderr

package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.schedule.Recording;
import dev.rmx.lab.internal.schedule.ScheduleFile;
import dev.rmx.lab.internal.schedule.Step;
import dev.rmx.lab.internal.sim.Observations;
import dev.rmx.lab.internal.sim.OutOfReach;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.trace.Causes;
import dev.rmx.lab.internal.trace.Columns;
import dev.rmx.lab.internal.trace.Recorder;
import dev.rmx.lab.internal.trace.Timeline;
import dev.rmx.lab.internal.trace.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One schedule that has been written down: its steps, what happened in it, and how it ended.
 *
 * @param bystanders the tasks and actors whose timing is known to make no difference to the failure
 */
public record Finding(Recording recording, Timeline timeline, Causes causes, Verdict verdict, Set<String> bystanders) {
    /** How often a failure that did not come again is looked for, so that its steps can be shown. */
    private static final int MOST_TRIES = 20;

    /**
     * Runs again a schedule that gave this outcome; a failing one is shrunk first. The verdict that the search saw
     * stands even if the program does not repeat it, and then says so.
     */
    public static Finding of(Runner runner, Tally.Outcome outcome) {
        Verdict seen = outcome.verdict();
        Finding first = runner.record(outcome.again.get());
        if (endAlike(first.verdict, seen) && first.steps().size() > Shrinker.STEP_BUDGET) {
            return first;
        }
        if (!endAlike(first.verdict, seen) || !first.repeats(runner)) {
            for (int i = 0; i < MOST_TRIES && outcome.fails() && !endAlike(first.verdict, seen); i++) {
                first = runner.record(outcome.again.get());
            }
            return first.unrepeatable(seen);
        }
        Verdict.Failure failure = first.verdict.failure();
        if (failure == null) {
            return first;
        }
        Shrinker shrinker = new Shrinker(runner, first.recording, failure);
        Finding shrunk = runner.record(Shrinker.following(shrinker.shrink().steps()));
        Shrinker causal = shrunk.verdict.observations().remoteOrder() == null ? null : shrinker.inCausalOrder();
        if (causal != null) {
            shrinker = causal;
            shrunk = runner.record(Shrinker.following(causal.shrink().steps()));
        }
        Verdict.Failure now = shrunk.verdict.failure();
        return now != null && Shrinker.isSameKind(now, failure)
                ? shrunk.withBystanders(shrinker.bystanders())
                : first.unrepeatable(seen);
    }

    private static boolean endAlike(Verdict one, Verdict other) {
        return Objects.equals(one.failure(), other.failure()) && one.outcome().equals(other.outcome());
    }

    private boolean repeats(Runner runner) {
        Recording again = new Recording(Shrinker.following(steps()));
        return endAlike(runner.run(again), verdict) && again.steps().equals(steps());
    }

    /** With whichever verdict is a failure, and without steps that belong to some other. */
    private Finding unrepeatable(Verdict first) {
        Verdict seen = first.failure() == null && verdict.failure() != null ? verdict : first;
        Observations observed = seen.observations();
        List<OutOfReach> causesOfIt = new ArrayList<>(observed.outOfReach());
        if (causesOfIt.stream().noneMatch(OutOfReach::replayMayDiffer)) {
            causesOfIt.add(OutOfReach.UNREPEATABLE);
        }
        Verdict told = seen.with(new Observations(causesOfIt, observed.bounds(), observed.sometimes(), null));
        if (seen.failure() == null || endAlike(verdict, seen)) {
            return new Finding(recording, timeline, causes, told, Set.of());
        }
        Timeline onlyTheEnd = new Timeline(seen.failure().place());
        Recorder recorder = new Recorder(onlyTheEnd, event -> {}, Map.of());
        recorder.remark("the failure did not come again, so its steps cannot be shown");
        recorder.finish(told);
        return new Finding(recording, onlyTheEnd, new Causes(), told, Set.of());
    }

    Finding withBystanders(Set<String> names) {
        return new Finding(recording, timeline, causes, verdict, names);
    }

    public List<Step> steps() {
        return recording.steps();
    }

    /** @param source the scenario; empty for a Java program */
    public ScheduleFile toFile(String program, String source, Simulation.Rules rules) {
        return new ScheduleFile(program, source, rules, steps(), ScheduleFile.Ending.of(verdict), bystanders);
    }

    /** A column a task, ending in the failure if there is one. */
    public String report() {
        Verdict.Failure failure = verdict.failure();
        long faults = recording.faults();
        String heading = Reports.count(recording.deliveries(), "step", "steps") + ", "
                + Reports.count(recording.switches(), "context switch", "context switches")
                + (faults == 0 ? "" : ", " + Reports.count(faults, "fault", "faults"));
        if (failure == null) {
            return heading + ":\n\n" + Columns.render(timeline, row -> true);
        }
        String rows = Columns.render(timeline, causes.rowsThatLedToTheFailure(idleLanes()::contains));
        String remoteOrder = verdict.observations().remoteOrder();
        return heading + ":\n\n" + rows + "\n" + Values.escapeLines(failure.toString()) + "\n"
                + (remoteOrder == null
                        ? ""
                        : "\nOne JVM does not produce this order, though actors on several can: "
                                + Values.escape(remoteOrder)
                                + ". Explorer.withCausalOrder() leaves such orders out.\n");
    }

    /** The lanes that only bystanders are drawn in. The script's steps count by what it sees of them. */
    private Set<String> idleLanes() {
        Set<String> lanes = bystanders.stream().map(Recorder::lane).collect(Collectors.toCollection(HashSet::new));
        if (!lanes.isEmpty()) {
            lanes.add("script");
        }
        new HashSet<>(recording.owners())
                .stream()
                        .filter(owner -> !bystanders.contains(owner))
                        .map(Recorder::lane)
                        .forEach(lanes::remove);
        return lanes;
    }
}

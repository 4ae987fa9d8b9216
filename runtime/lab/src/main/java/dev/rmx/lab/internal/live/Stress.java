package dev.rmx.lab.internal.live;

import dev.rmx.lab.internal.check.Checkers;
import dev.rmx.lab.internal.scenario.Run;
import dev.rmx.lab.internal.scenario.Scenario;
import dev.rmx.lab.internal.scenario.Script;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.trace.Sentences;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import java.util.ArrayDeque;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs scenarios on real threads under the checkers, and keeps the history of the latest. */
public final class Stress implements AutoCloseable {
    private static final int LONGEST_HISTORY = 1_000_000;

    private final LiveSystem live;
    private final Meter meter = new Meter();
    private final ArrayDeque<Event> history = new ArrayDeque<>();

    public Stress(int threads) {
        live = new LiveSystem(threads);
    }

    public Verdict run(Scenario scenario) {
        Checkers checkers = new Checkers(true);
        history.clear();
        Observer observer = event -> {
            synchronized (this) {
                if (history.size() == LONGEST_HISTORY) {
                    history.remove();
                }
                history.add(event);
                meter.on(event);
                checkers.on(event);
            }
        };
        Verdict verdict = live.run(observer, checkers::onSettled, stage -> {
            checkers.clock(stage::nanos);
            return Script.run(scenario, stage, Run.Narrator.SILENT);
        });
        meter.endRun();
        return checkers.judge(verdict, scenario.file());
    }

    public Meter meter() {
        return meter;
    }

    /** The latest run as a scenario that can be run again, with its failure and its events in comments. */
    public String history(Scenario scenario, Verdict verdict) {
        Stream<String> events =
                history.stream().flatMap(event -> Sentences.of(event).stream()).map(s -> s.who() + " " + s.what());
        Stream<String> comments =
                Stream.concat(Stream.of(String.valueOf(verdict.failure()), "", "What happened, in order:"), events);
        return scenario.source().stripTrailing() + "\n\n"
                + comments.flatMap(String::lines)
                        .map(line -> "# " + line + "\n")
                        .collect(Collectors.joining());
    }

    @Override
    public void close() {
        live.close();
    }
}

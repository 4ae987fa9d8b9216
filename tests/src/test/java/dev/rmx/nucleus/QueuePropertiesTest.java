package dev.rmx.nucleus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.lab.internal.check.Checkers;
import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.scenario.Run;
import dev.rmx.lab.internal.scenario.Scenario;
import dev.rmx.lab.internal.scenario.Script;
import dev.rmx.lab.internal.sim.RandomStrategy;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.sim.Watcher;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.support.ScenarioRuns;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Random tasks share two queues. All times are multiples of one tick, so timeouts, deletions and changes of priority keep
 * falling on the same instants as grants.
 */
class QueuePropertiesTest {
    private static final int TASKS = 5;
    private static final Pattern GRANTED = Pattern.compile("\\bgot\\d+ status=E\\$OK");

    private static final Pattern DELETED_TASK = Pattern.compile("delete t\\d");

    private interface Statements {
        /** @param label for a call that may be granted */
        String next(Random random, String queue, String label);
    }

    private static String timeout(Random random) {
        return random.nextInt(4) == 0 ? "" : " timeout=" + 10 * random.nextInt(4) + "ms";
    }

    @Property(tries = 200, seed = "1")
    void mailboxesFollowTheModel(@ForAll long seed) {
        check(
                seed,
                "mailbox %s",
                (random, queue, label) -> random.nextInt(5) < 2
                        ? "send " + queue + " \"" + label + "\" as any"
                        : "receive " + queue + timeout(random) + " as " + label);
    }

    @Property(tries = 200, seed = "2")
    void semaphoresFollowTheModel(@ForAll long seed) {
        check(seed, "semaphore %s initial=0 max=" + QueueModel.MAX_UNITS, (random, queue, label) -> {
            String operands = queue + " " + (1 + random.nextInt(3));
            return random.nextBoolean()
                    ? "send-units " + operands + " as any"
                    : "receive-units " + operands + timeout(random) + " as " + label;
        });
    }

    @Property(tries = 200, seed = "3")
    void regionsFollowTheModel(@ForAll long seed) {
        check(
                seed,
                "region %s",
                (random, queue, label) -> (random.nextInt(4) == 0 ? "accept" : "receive")
                        + "-control " + queue + " as " + label
                        + (random.nextBoolean() ? "\nsleep 10ms" : "")
                        + (random.nextInt(4) == 0 ? "" : "\nsend-control as any"));
    }

    private static String disturbance(Random random, String queue) {
        String task = "t" + random.nextInt(TASKS);
        return switch (random.nextInt(12)) {
                    case 0 -> "delete " + queue;
                    case 1, 2 -> "delete " + task;
                    case 3 -> "suspend " + task + " as any\nresume " + task;
                    default -> "set-priority " + task + " " + (1 + random.nextInt(3));
                }
                + " as any";
    }

    private static void check(long seed, String declaration, Statements statements) {
        Random random = new Random(seed);
        Map<String, QueueModel> models = new TreeMap<>();
        StringJoiner text = new StringJoiner("\n");
        for (String queue : List.of("q0", "q1")) {
            boolean byPriority = random.nextInt(3) > 0;
            models.put(queue, new QueueModel(byPriority));
            text.add(declaration.replace("%s", queue) + (byPriority ? " queue=priority" : ""));
        }
        for (int task = 0; task < TASKS; task++) {
            text.add("task t" + task + " priority=" + (1 + random.nextInt(3)));
            for (int i = 0; i < 8; i++) {
                String queue = random.nextInt(4) == 0 ? "q1" : "q0";
                int kind = random.nextInt(10);
                text.add(
                        kind < 2
                                ? "sleep 10ms"
                                : kind < 4
                                        ? disturbance(random, queue)
                                        : statements.next(random, queue, "got" + task + i));
            }
            text.add("end");
        }
        text.add("start t0 t1 t2 t3 t4\nsleep 60s");

        Verdict verdict = run(text.toString(), seed, models);

        assertThat(verdict.failure()).as("%s", text).isNull();
        models.values()
                .forEach(model -> assertThat(model.differences).as("%s", text).isEmpty());
        // A grant that a deleted task never saw cannot go back to a queue that has been deleted too.
        long granted = models.values().stream().mapToLong(model -> model.grants).sum();
        long mayBeLost = models.values().stream().anyMatch(model -> model.deleted)
                ? DELETED_TASK.matcher(text.toString()).results().count()
                : 0;
        assertThat(GRANTED.matcher(verdict.outcome()).results().count())
                .as("the grants that tasks saw in%n%s", text)
                .isBetween(granted - mayBeLost, granted);
    }

    private static Verdict run(String text, long seed, Map<String, QueueModel> models) {
        Scenario scenario = Dialects.LANGUAGE.parse("queues.rmx", text);
        Checkers checkers = new Checkers(false);
        AtomicReference<Stage> running = new AtomicReference<>();
        Watcher watcher = event -> {
            checkers.on(event);
            QueueModel model = models.get(event.source().name());
            if (model != null && event instanceof Event.Asked asked) {
                model.asked(asked.request(), running.get().nanos());
            } else if (model != null && event instanceof Event.Answered answered) {
                model.answered(answered, running.get().nanos());
            } else if (model != null && event instanceof Event.GrantReturned back) {
                model.returned(back.request());
            }
        };
        return ScenarioRuns.SIMULATION.run(Simulation.Rules.DEFAULT, new RandomStrategy(seed), watcher, stage -> {
            running.set(stage);
            Verdict verdict = Script.run(scenario, stage, Run.Narrator.SILENT);
            models.values().forEach(QueueModel::finish);
            return checkers.judge(verdict, "seed " + seed);
        });
    }
}

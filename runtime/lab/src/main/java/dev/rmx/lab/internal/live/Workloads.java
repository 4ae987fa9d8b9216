package dev.rmx.lab.internal.live;

import dev.rmx.embed.internal.Driver;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes random scenarios that mix every primitive and driver, with faults. None can deadlock, so each must end. */
public final class Workloads {
    private static final int TASKS = 12;
    private static final int CROWD = 5;
    private static final int ROUNDS = 12;
    private static final List<String> KEYS = List.of(
            "abc\\r",
            "a longer line\\r",
            "\\r",
            "x\\^?y",
            "\\^S",
            "\\^Q\\^Q",
            "\\^O",
            "\\^X",
            "\\^R",
            "\\^Z",
            "\\^C",
            "\\^Y",
            "\\e[D",
            "\\e",
            "\\ac0\\r");

    private final Random random;
    private final String driver;
    private final StringBuilder text = new StringBuilder();

    private Workloads(long seed, List<String> drivers) {
        random = new Random(new SplittableRandom(seed).nextLong());
        driver = drivers.get(Math.floorMod(seed, drivers.size()));
    }

    public static String generate(long seed) {
        return new Workloads(
                        seed,
                        Arrays.stream(Driver.values()).map(Driver::toString).toList())
                .write();
    }

    private String write() {
        for (int i = 0; i < 2; i++) {
            line("mailbox m" + i + queue() + (random.nextBoolean() ? "" : " capacity=2"));
            line("semaphore s" + i + " initial=" + random.nextInt(4) + " max=6" + queue());
            line("region r" + i + queue());
        }
        boolean half = (driver.equals("tsc") || driver.equals("vms")) && random.nextInt(3) == 0;
        line("terminal tty " + driver + (half ? " duplex=half" : "") + (random.nextInt(6) == 0 ? " baud=9600" : ""));
        IntStream.range(0, 3).forEach(i -> line("connection c" + i + " tty"));
        for (int task = 0; task < TASKS; task++) {
            boolean atTerminal = task >= 2 * TASKS / 3;
            block(
                    "task t" + task + " priority=" + pick(50, 100, 100, 200),
                    ROUNDS,
                    4,
                    atTerminal ? this::useTerminal : this::useQueues);
        }
        block("task typist", ROUNDS, 4, () -> {
            call("type tty \"" + KEYS.get(random.nextInt(KEYS.size())) + "\"");
            pause();
        });
        block("task saboteur", 1, 8, this::fault);
        crowd();
        line("start typist saboteur "
                + IntStream.range(0, TASKS).mapToObj(i -> "t" + i).collect(Collectors.joining(" ")));
        line("sleep 2s");
        // Whoever still waits is woken by the loss of what it waits for.
        Stream.of("tty", "m0", "m1", "s0", "s1", "scarce").forEach(name -> call("delete " + name));
        line("join");
        return text.toString();
    }

    /** Small requests wait behind ones that are too large, until those are deleted, moved back or out of time. */
    private void crowd() {
        line("semaphore scarce initial=2 max=6" + queue());
        line("task crowd copies=" + CROWD);
        line("repeat 3");
        line("choose units 1 4");
        call("receive-units scarce units" + (random.nextBoolean() ? "" : " timeout=30ms"));
        line("if last.status == E$OK");
        pause();
        call("send-units scarce units");
        IntStream.range(0, 3).forEach(i -> line("end"));
        block("task mover", 1, 2 * CROWD, () -> {
            pause();
            String victim = "crowd[" + (1 + random.nextInt(CROWD)) + "]";
            call(random.nextInt(3) == 0 ? "delete " + victim : "set-priority " + victim + " " + pick(50, 200));
        });
        line("start crowd mover");
    }

    private void block(String heading, int rounds, int statements, Runnable statement) {
        line(heading);
        line("repeat " + rounds);
        IntStream.range(0, statements).forEach(i -> statement.run());
        line("end");
        line("end");
    }

    private void useQueues() {
        int which = random.nextInt(2);
        switch (random.nextInt(8)) {
            case 0, 1 -> call("send m" + which + " \"message\"" + timeout());
            case 2 -> call("receive m" + which + timeout());
            case 3, 4 -> {
                int units = 1 + random.nextInt(3);
                call("receive-units s" + which + " " + units + timeout());
                call("send-units s" + which + " " + units);
            }
            case 5 -> {
                call(pick(0, 0, 1) == 0 ? "receive-control r0" : "accept-control r0");
                call("receive-control r1");
                call("send-control");
                call("send-control");
            }
            case 6 -> {
                call("receive-control r" + which + (random.nextInt(4) == 0 ? timeout() : ""));
                call("work " + pick(0, 0, 10) + "ms");
                call("send-control");
            }
            default -> pause();
        }
    }

    private void useTerminal() {
        String connection = "c" + random.nextInt(3);
        switch (random.nextInt(4)) {
            case 0 -> call("read " + connection + " 40" + (random.nextBoolean() ? " nowait" : ""));
            case 1 -> {
                call("write " + connection + (driver.equals("tsc") ? " osc\"L\"+" : " ") + "\"first half, \"");
                call("write " + connection + " \"second half\\r\\n\"" + (driver.equals("tsc") ? "+osc\"U\"" : ""));
            }
            case 2 -> call("write " + connection + " \"a line\\r\\n\" nowait");
            default -> pause();
        }
    }

    private void fault() {
        pause();
        String victim = "t" + random.nextInt(TASKS);
        switch (random.nextInt(12)) {
            case 0, 1 -> call("delete " + victim);
            case 2, 3, 4 -> call("set-priority " + victim + " " + (1 + random.nextInt(255)));
            case 5, 6, 7 -> {
                call("suspend " + victim);
                pause();
                call("resume " + victim);
            }
            case 8, 9 -> call((random.nextBoolean() ? "close c" : "delete c") + random.nextInt(3));
            case 10 -> call(random.nextBoolean() ? "drop-line tty" : "close m" + random.nextInt(2));
            default -> call("delete " + "msr".charAt(random.nextInt(3)) + random.nextInt(2));
        }
    }

    /** All times are whole ticks, so that wake-ups and time limits fall together and race. */
    private void pause() {
        line("sleep " + pick(0, 10, 10, 20) + "ms");
    }

    private String timeout() {
        return random.nextInt(8) == 0 ? "" : " timeout=" + pick(0, 10, 20) + "ms";
    }

    private String queue() {
        return random.nextBoolean() ? "" : " queue=priority";
    }

    private int pick(int... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** With a label, so that a failure caused by a fault is a result and not a finding. */
    private void call(String statement) {
        line(statement + " as last");
    }

    private void line(String statement) {
        text.append(statement).append('\n');
    }
}

package dev.rmx.tsc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.support.ScenarioRuns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TscLockTest {
    /** The lock as it is documented: one list, of which the first request that the lock lets through runs. */
    private static final class Model {
        private record Entry(int number, char connection, String action) {}

        final List<Entry> queue = new ArrayList<>();
        final Map<Integer, String> statuses = new TreeMap<>();
        final StringBuilder output = new StringBuilder();
        char holder;

        void add(int number, char connection, String action) {
            queue.add(new Entry(number, connection, action));
            statuses.put(number, "pending");
            run();
        }

        void close(char connection) {
            queue.stream()
                    .filter(entry -> entry.connection() == connection)
                    .forEach(entry -> statuses.put(entry.number(), "status=E$FLUSHING"));
            queue.removeIf(entry -> entry.connection() == connection);
            holder = holder == connection ? 0 : holder;
            run();
        }

        private void run() {
            for (int i = 0; i < queue.size(); i++) {
                Entry entry = queue.get(i);
                if (holder == 0 || holder == entry.connection()) {
                    queue.remove(i);
                    statuses.put(entry.number(), "status=E$OK");
                    switch (entry.action()) {
                        case "lock" -> holder = entry.connection();
                        case "unlock" -> holder = 0;
                        default -> output.append(entry.action());
                    }
                    i = -1;
                }
            }
        }
    }

    @Property(tries = 200, seed = "5")
    void randomLocksUnlocksAndClosesFollowTheModel(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = new Model();
        StringBuilder text = new StringBuilder("terminal tty tsc duplex=" + (random.nextBoolean() ? "full" : "half"));
        text.append("\nconnection a tty\nconnection b tty\nconnection c tty\ntype tty \"k\\r\"*30\n");
        for (int number = 0; number < 30; number++) {
            char connection = (char) ('a' + random.nextInt(3));
            int kind = random.nextInt(12);
            if (kind == 0) {
                text.append("close %c\nopen %c\n".formatted(connection, connection));
                model.close(connection);
                continue;
            }
            String action = kind < 4 ? "lock" : kind < 6 ? "unlock" : kind < 8 ? "k\r\n" : "<" + number + ">";
            String statement;
            if (kind >= 6) {
                statement = kind < 8 ? "read %c 9" : "write %c \"" + action + "\"";
            } else {
                statement = random.nextBoolean() ? action + " %c" : "write %c osc\"" + action + "\"";
            }
            text.append(statement.formatted(connection))
                    .append(" as r")
                    .append(number)
                    .append('\n');
            model.add(number, connection, action);
        }
        text.append("expect output tty ")
                .append(ScenarioRuns.quote(model.output.toString()))
                .append('\n');
        model.statuses.forEach((number, status) -> text.append("expect r" + number + " " + status + "\n"));
        ScenarioRuns.outcome(text, seed);
    }

    @Property(tries = 100, seed = "6")
    void racingTasksKeepTheirLockedPartsTogether(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("terminal tty tsc" + (random.nextBoolean() ? " baud=9600\n" : "\n"));
        for (char name = 'a'; name <= 'c'; name++) {
            text.append("""
                    connection @ tty
                    task t@
                      write @ osc"L"+"<@" nowait
                      write @ "@>" as @-tail
                      RELEASE @
                    end
                    """.replace('@', name)
                    .replace("RELEASE", List.of("unlock", "close", "delete").get(random.nextInt(3))));
        }
        assertThat(ScenarioRuns.outcome(text.append("start ta tb tc\njoin\n"), seed))
                .containsPattern("output tty \"(<([abc])\\2>){3}\"");
    }

    @Test
    void theOrderHoldsForMoreWritesThanTheLineTakesAtOnce() {
        ScenarioRuns.outcome("""
                terminal tty tsc
                connection a tty
                connection b tty
                connection c tty
                type tty "k\\r"
                lock a
                repeat 3
                  write b "x"*20000
                end
                lock b
                read c 9 as line
                unlock a
                expect line pending
                expect output tty "x"*60000
                """, 1);
    }

    @Test
    void joinNamesTheLockAndItsHolder() {
        Verdict verdict = ScenarioRuns.run("""
                terminal tty tsc
                connection a tty
                connection b tty
                task ann
                  lock a
                  start bob
                end
                task bob
                  write b "late"
                end
                start ann
                join
                """, 1);
        assertThat(String.valueOf(verdict.failure())).contains("bob waits for the lock of tty, held by ann");
    }

    @Test
    void theExampleHoldsAndFailsWithoutItsLock() throws IOException {
        String example = Files.readString(Path.of(System.getProperty("rmx.root"), "examples", "terminal-lock.rmx"));
        String careless = example.replaceAll("(?m)^ +(un)?lock .*$", "");
        assertThat(LongStream.range(0, 30).mapToObj(seed -> ScenarioRuns.run(example, seed)))
                .allMatch(verdict -> verdict.failure() == null);
        assertThat(LongStream.range(0, 30).mapToObj(seed -> ScenarioRuns.run(careless, seed)))
                .anyMatch(verdict -> verdict.failure() != null);
    }
}

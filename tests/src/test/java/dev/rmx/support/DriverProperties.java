package dev.rmx.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What must be true of every driver. Each driver's test extends this with its own settings and keys. */
public abstract class DriverProperties {
    /** The words after a terminal's name, chosen at random among the driver's settings. Nothing paced. */
    protected abstract String terminal(Random random);

    /** Keys and sequences that mean something to the driver. */
    protected abstract List<String> specialKeys();

    /** Random options for a read, each with a blank before it. */
    protected String readOptions(Random random) {
        return "";
    }

    /** Statements that undo whatever random bytes may have done to the terminal, through connections a and b. */
    protected abstract String recovery();

    private byte[] noise(Random random, int pieces) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int i = 0; i < pieces; i++) {
            int kind = random.nextInt(10);
            if (kind < 4) {
                bytes.writeBytes(
                        specialKeys().get(random.nextInt(specialKeys().size())).getBytes(StandardCharsets.ISO_8859_1));
            } else {
                bytes.write(kind < 9 ? 'a' + random.nextInt(26) : random.nextInt(256));
            }
        }
        return bytes.toByteArray();
    }

    private String setUp(Random random) {
        return "terminal tty " + terminal(random) + "\nconnection a tty\nconnection b tty\n";
    }

    private String request(Random random, int number) {
        String connection = random.nextBoolean() ? "a" : "b";
        return (random.nextBoolean()
                        ? "read " + connection + " " + (1 + random.nextInt(30)) + readOptions(random)
                        : "write " + connection + " " + ScenarioRuns.quote(noise(random, 1 + random.nextInt(8))))
                + " as r" + number + "\n";
    }

    private static String split(String verb, byte[] bytes, Random random) {
        StringBuilder statements = new StringBuilder();
        for (int from = 0, to; from < bytes.length; from = to) {
            to = Math.min(bytes.length, from + 1 + random.nextInt(6));
            statements
                    .append(verb)
                    .append(ScenarioRuns.quote(Arrays.copyOfRange(bytes, from, to)))
                    .append('\n');
        }
        return statements.toString();
    }

    @Property(tries = 300, seed = "1")
    void anySplitOfTheKeysGivesTheSameResult(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder whole = new StringBuilder(setUp(random));
        StringBuilder cut = new StringBuilder(whole);
        for (int round = 0; round < 3; round++) {
            for (int i = random.nextInt(5); i > 0; i--) {
                String request = request(random, round * 10 + i);
                whole.append(request);
                cut.append(request);
            }
            byte[] keys = noise(random, 30);
            whole.append("type tty ").append(ScenarioRuns.quote(keys)).append('\n');
            cut.append(split("type tty ", keys, random));
        }
        assertThat(ScenarioRuns.outcome(cut.toString(), seed + 1))
                .as("%s", whole)
                .isEqualTo(ScenarioRuns.outcome(whole.toString(), seed));
    }

    @Property(tries = 200, seed = "2")
    void randomBytesNeverCrashOrWedgeIt(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(setUp(random));
        for (int i = 0; i < 12; i++) {
            text.append(
                    random.nextBoolean()
                            ? request(random, i)
                            : "type tty " + ScenarioRuns.quote(noise(random, 40)) + "\n");
        }
        text.append(recovery()).append("\nconnection fresh tty\nwrite fresh \"ALIVE\" as last\nexpect last actual=5\n");
        assertThat(ScenarioRuns.outcome(text.toString(), seed)).as("%s", text).contains("ALIVE");
    }

    @Property(tries = 200, seed = "3")
    void everyRequestIsAnsweredOnceWhenTheLineOrTerminalGoes(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(setUp(random));
        for (int task = 0; task < 2; task++) {
            text.append("task t").append(task).append('\n');
            for (int i = 0; i < 5; i++) {
                text.append(request(random, task * 10 + i).replace(" as r", " nowait as r"));
            }
            text.append("end\n");
        }
        text.append("task fault\ntype tty ")
                .append(ScenarioRuns.quote(noise(random, 20)))
                .append('\n');
        text.append(random.nextBoolean() ? "close a as closed\n" : "");
        text.append(random.nextBoolean() ? "drop-line tty\n" : "delete tty\n").append("end\nstart t0 t1 fault\njoin\n");
        assertThat(ScenarioRuns.outcome(text.toString(), seed)).as("%s", text).doesNotContain(" pending");
    }
}

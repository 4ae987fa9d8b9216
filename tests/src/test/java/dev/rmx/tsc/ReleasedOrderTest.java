package dev.rmx.tsc;

import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.support.SimulatedNucleus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What an unlock releases, against a model that is one list and has no line. */
class ReleasedOrderTest {
    private static final int NO_ECHO = 4;
    private static final int REQUESTS = 14;

    private enum Effect {
        NONE,
        LOCK,
        UNLOCK,
        ECHO_OFF,
        ECHO_ON
    }

    private enum Kind {
        READ,
        WRITE,
        SPECIAL
    }

    /** A write is a line of text, an effect, or the one and then the other. */
    private record Entry(int number, int connection, Kind kind, String text, Effect effect) {}

    private static final class Model {
        final List<Entry> queue = new ArrayList<>();
        final Map<Integer, String> results = new TreeMap<>();
        final StringBuilder written = new StringBuilder();
        final StringBuilder echoed = new StringBuilder();
        final boolean[] silent = new boolean[3];
        int holder = -1;
        char nextLine = 'a';

        /** Runs the first request that the lock lets through, again and again, while this many lines may go out. */
        void run(int lines, boolean halfDuplex) {
            boolean writeIsHeld = false;
            for (int i = 0; i < queue.size(); i++) {
                Entry entry = queue.get(i);
                if (holder >= 0 && holder != entry.connection()) {
                    continue;
                }
                writeIsHeld |= lines == 0 && !entry.text().isEmpty();
                if (!writeIsHeld || (entry.kind() == Kind.READ && !halfDuplex)) {
                    lines -= entry.text().isEmpty() ? 0 : 1;
                    perform(queue.remove(i));
                    writeIsHeld = false;
                    i = -1;
                } else if (entry.kind() != Kind.WRITE || entry.effect() != Effect.NONE) {
                    return;
                }
            }
        }

        private void perform(Entry entry) {
            int connection = entry.connection();
            written.append(entry.text());
            switch (entry.effect()) {
                case LOCK -> holder = connection;
                case UNLOCK -> holder = -1;
                case ECHO_OFF, ECHO_ON -> silent[connection] = entry.effect() == Effect.ECHO_OFF;
                case NONE -> {}
            }
            String result = "done";
            if (entry.kind() == Kind.READ) {
                result = String.valueOf(nextLine++);
                echoed.append(silent[connection] ? "" : result);
            } else if (entry.kind() == Kind.SPECIAL && entry.effect() == Effect.NONE) {
                result = "silent=" + silent[connection];
            }
            results.put(entry.number(), result);
        }
    }

    private static Entry randomEntry(int number, Random random) {
        int connection = random.nextInt(3);
        int roll = random.nextInt(10);
        if (roll < 3) {
            return new Entry(number, connection, Kind.READ, "", Effect.NONE);
        } else if (roll < 4) {
            Effect effect =
                    List.of(Effect.NONE, Effect.ECHO_OFF, Effect.ECHO_ON).get(random.nextInt(3));
            return new Entry(number, connection, Kind.SPECIAL, "", effect);
        }
        Effect effect = roll < 6 ? Effect.NONE : Effect.values()[1 + random.nextInt(4)];
        String text = effect == Effect.NONE || random.nextBoolean() ? "<" + number + ">\n" : "";
        return new Entry(number, connection, Kind.WRITE, text, effect);
    }

    private static Call<?> callFor(Entry entry, TscConnection connection, TerminalAttributes usual, Random random) {
        if (entry.kind() == Kind.READ) {
            return connection.read(9);
        } else if (entry.kind() == Kind.SPECIAL) {
            int flags = usual.connectionFlags() | (entry.effect() == Effect.ECHO_OFF ? NO_ECHO : 0);
            return entry.effect() == Effect.NONE
                    ? connection.getAttributes()
                    : connection.setAttributes(new TerminalAttributes(
                            flags, usual.terminalFlags(), usual.inputBaud(), 0, usual.scrollLines()));
        }
        boolean byCall = entry.text().isEmpty() && random.nextBoolean();
        Function<String, Call<?>> sequence =
                text -> connection.write(Bytes.of(entry.text() + "\033]" + text + "\033\\"));
        return switch (entry.effect()) {
            case NONE -> connection.write(Bytes.of(entry.text()));
            case LOCK -> byCall ? connection.lock() : sequence.apply("L");
            case UNLOCK -> byCall ? connection.unlock() : sequence.apply("U");
            case ECHO_OFF -> sequence.apply("C:E=1");
            case ECHO_ON -> sequence.apply("C:E=0");
        };
    }

    private static String resultOf(Object value) {
        if (value instanceof TerminalAttributes attributes) {
            return "silent=" + ((attributes.connectionFlags() & NO_ECHO) != 0);
        }
        return value instanceof ByteString line ? line.utf8String().strip() : "done";
    }

    @Property(tries = 300, seed = "16")
    void neitherSpeedNorOutputModeNorDuplexChangesTheOrder(@ForAll long seed) {
        Random random = new Random(seed);
        boolean halfDuplex = random.nextInt(3) == 0;
        int baud = List.of(0, 300, 9600).get(random.nextInt(3));
        // Normal, discarding, stopped, and scrolling by one line and by three.
        int mode = random.nextInt(5);
        String modeKey = List.of("", "\017", "\023", "\024", "\027").get(mode);
        int lines = List.of(REQUESTS, REQUESTS, 0, 1, 3).get(mode);
        TscConfig config = TscConfig.DEFAULT.withModes("T:S=3,L=" + (halfDuplex ? 1 : 0));
        SimulatedNucleus.run(seed, nucleus -> {
            StringBuilder screen = new StringBuilder();
            Device device = new MemoryDevice(bytes -> screen.append(bytes.utf8String()));
            TscTerminal tty = nucleus.call(
                    TscTerminal.create(nucleus.root, "tty", device, baud == 0 ? config : config.withBaud(baud)));
            List<TscConnection> connections = Stream.of("a", "b", "c", "first")
                    .map(name -> nucleus.call(tty.connect(nucleus.root, name)))
                    .toList();
            TscConnection first = connections.get(3);
            TerminalAttributes usual = nucleus.call(first.getAttributes());
            nucleus.call(first.lock());
            nucleus.call(tty.type(Bytes.of(modeKey + "abcdefghijklmn".replaceAll("[a-z]", "$0\r"))));
            Model model = new Model();
            Map<Integer, Supplier<? extends Optional<? extends Answer<?>>>> answers = new TreeMap<>();
            for (int number = 0; number < REQUESTS; number++) {
                Entry entry = randomEntry(number, random);
                model.queue.add(entry);
                answers.put(number, nucleus.begin(callFor(entry, connections.get(entry.connection()), usual, random)));
            }
            String story = "baud " + baud + ", half duplex " + halfDuplex + ", mode " + mode + ", " + model.queue;
            Runnable compare = () -> {
                nucleus.pass(Duration.ofSeconds(10));
                Map<Integer, String> results = new TreeMap<>();
                answers.forEach((number, answer) ->
                        answer.get().ifPresent(given -> results.put(number, resultOf(given.get()))));
                assertThat(results).as(story).isEqualTo(model.results);
                assertThat(screen.toString().replaceAll("[^a-z]", "")).as(story).isEqualTo(model.echoed.toString());
                assertThat(screen.toString().replaceAll("[a-z]\r\n", ""))
                        .as(story)
                        .isEqualTo(modeKey.equals("\017") ? "" : model.written.toString());
            };
            nucleus.call(first.unlock());
            model.run(lines, halfDuplex);
            compare.run();
            if (lines < REQUESTS) {
                nucleus.call(tty.type(Bytes.of("\021")));
                model.run(REQUESTS, halfDuplex);
                compare.run();
            }
        });
    }
}

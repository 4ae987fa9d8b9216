package dev.rmx.vms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.devices.Device;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.support.ScenarioRuns;
import dev.rmx.support.SimulatedNucleus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random traffic across SET HOST. */
class VmsSetHostTest {
    private static final List<String> KEYS = List.of("ab", "\\r", "\\^Y", "\\^C", "\\^O", "\\^S", "\\^Q", "\\^T");
    private static final List<String> ENDINGS =
            List.of("delete far", "delete tty", "drop-line tty", "close c as closed");
    private static final List<String> TYPED =
            List.of("ab\r", "a b\177c", "one\rtwo\r", "\033[A\r", "x\033OP", "q\032", "\t\025", "\031", "\003");

    /** All that a program and its typist can see. */
    private record Session(List<IoStatusBlock> results, String shown) {}

    @Property(tries = 100, seed = "5")
    void aProgramAndItsTypistSeeWhatTheyWouldOnALocalTerminal(@ForAll long seed) {
        Random random = new Random(seed);
        List<IoFunction> program =
                Stream.generate(() -> request(random)).limit(15).toList();
        HostLink link =
                new HostLink(Duration.ofMillis(random.nextInt(3) * 10L), 1 + random.nextInt(40), random.nextBoolean());
        Session local = session(program, seed, Optional.empty());
        assertThat(local.results()).hasSameSizeAs(program);
        assertThat(session(program, seed, Optional.of(link)))
                .as("%s over %s", program, link)
                .isEqualTo(local);
    }

    private static IoFunction request(Random random) {
        return switch (random.nextInt(8)) {
            case 0, 1, 2 ->
                Read.of(1 + random.nextInt(9))
                        .withPrompt(random.nextInt(10) + "> ")
                        .with(oneOf(Read.Modifier.values(), random));
            case 3, 4, 5 ->
                Write.of("text\t".repeat(random.nextInt(4)) + random.nextInt(100))
                        .withCarriageControl(oneOf(Write.CarriageControl.values(), random));
            case 6 -> SetMode.UNCHANGED.withWidth(8 + random.nextInt(20)).set(Characteristic.INSERT);
            default -> IoFunction.senseMode();
        };
    }

    private static <T> T oneOf(T[] choices, Random random) {
        return choices[random.nextInt(choices.length)];
    }

    /** The typist waits until the link is quiet, since a key that crosses a request may rightly meet another one. */
    private static Session session(List<IoFunction> program, long seed, Optional<HostLink> link) {
        List<IoStatusBlock> results = new ArrayList<>();
        StringBuilder shown = new StringBuilder();
        Random typist = new Random(seed);
        SimulatedNucleus.run(seed, rmx -> {
            Device device = new MemoryDevice(bytes -> shown.append(bytes.utf8String()));
            VmsTerminal tty = rmx.call(VmsTerminal.create(rmx.root, "tty", device, VmsConfig.DEFAULT));
            VmsTerminal used = link.map(over -> rmx.call(tty.setHost(rmx.root, "far", over)))
                    .orElse(tty);
            VmsChannel channel = rmx.call(used.connect(rmx.root, "c"));
            rmx.task("program", rq -> program.forEach(request -> results.add(rq.call(channel.qiow(request)))));
            rmx.pass(Duration.ofSeconds(1));
            for (int bursts = 0; results.size() < program.size() && bursts < 200; bursts++) {
                rmx.call(tty.type(Bytes.of(TYPED.get(typist.nextInt(TYPED.size())))));
                rmx.pass(Duration.ofSeconds(1));
            }
        });
        return new Session(results, shown.toString());
    }

    @Property(tries = 150, seed = "4")
    void everyRequestIsAnsweredWhenTheSessionEnds(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("terminal tty vms\nterminal far vms set-host=tty buffer=8 delay=")
                .append(random.nextInt(3) * 10)
                .append(random.nextBoolean() ? "ms" : "ms synchronize=no")
                .append("\nconnection c far\nast c ctrlc\nast c outband keys=\"\\^T\" abort\n");
        for (int i = 0; i < 25; i++) {
            text.append(
                            switch (random.nextInt(6)) {
                                case 0 -> "read c 5 as r" + i;
                                case 1, 2 -> "write c \"hello\" as r" + i;
                                case 3 -> "type tty \"" + KEYS.get(random.nextInt(KEYS.size())) + "\"";
                                case 4 -> "sense-mode c as r" + i;
                                default -> "sleep 10ms";
                            })
                    .append('\n');
        }
        text.append(ENDINGS.get(random.nextInt(ENDINGS.size()))).append("\nsleep 1s\n");
        assertThat(ScenarioRuns.outcome(text.toString(), seed)).as("%s", text).doesNotContain(" pending");
    }
}

package dev.rmx.vms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.support.ScenarioRuns;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random traffic across SET HOST. */
class VmsSetHostTest {
    private static final List<String> KEYS = List.of("ab", "\\r", "\\^Y", "\\^C", "\\^O", "\\^S", "\\^Q", "\\^T");
    private static final List<String> ENDINGS =
            List.of("delete far", "delete tty", "drop-line tty", "close c as closed");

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

package dev.rmx.tsc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.support.DriverProperties;
import dev.rmx.support.ScenarioRuns;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TscPropertiesTest extends DriverProperties {
    private static final List<String> CONTROLS = "\r\n\n\033\177\017\020\021\021\022\023\024\025\027\030\032"
            .chars()
            .mapToObj(Character::toString)
            .toList();

    private static final List<String> SEQUENCES = Stream.concat(
                    Stream.of(
                            "\033]",
                            "\033\\",
                            "\033[",
                            "\033[3D",
                            "\033[7;2H",
                            "\033[I",
                            "\033[0;1K",
                            "\033[6n",
                            "\033c"),
                    Stream.of("L", "U", "Q", "S:x\ry", "C:T=1", "C:T=2", "C:T=3", "C:E=1", "C:O=1", "C:C=1", "T:L=1")
                            .map(text -> "\033]" + text + "\033\\"))
            .toList();

    private static final String PAIRINGS = " modes=\"T:E2=7,E3=8,E6=192,E10=192,E19=192,E31=107\"";

    @Override
    protected String terminal(Random random) {
        return "tsc scroll=2 duplex=" + (random.nextInt(4) == 0 ? "half" : "full")
                + (random.nextBoolean() ? " medium=hardcopy" : "")
                + (random.nextBoolean() ? " typeahead=20 line-buffer=10" : "")
                + (random.nextBoolean() ? PAIRINGS : "");
    }

    @Override
    protected List<String> specialKeys() {
        return Stream.concat(CONTROLS.stream(), SEQUENCES.stream()).toList();
    }

    @Override
    protected String recovery() {
        return "close a\nclose b\nconnection z tty\nget-attributes z\ntype tty \"x\\^Q\\^Q\"";
    }

    @Property(tries = 200, seed = "4")
    void anySplitOfAWrittenStreamGivesTheSameResult(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder stream = new StringBuilder();
        for (int i = 0; i < 25; i++) {
            List<String> from = random.nextInt(3) == 0 ? List.of("a", "bc", "\r\n", "\t", "\017", "\351") : SEQUENCES;
            stream.append(from.get(random.nextInt(from.size())));
        }
        String start = "terminal tty tsc" + (random.nextBoolean() ? PAIRINGS : "") + "\nconnection c tty\n";
        String end = "read c 200 as one\nread c 200 as two\nread c 200 as three\n";
        StringBuilder cut = new StringBuilder(start);
        for (int from = 0, to; from < stream.length(); from = to) {
            to = Math.min(stream.length(), from + 1 + random.nextInt(9));
            cut.append("write c ")
                    .append(ScenarioRuns.quote(stream.substring(from, to)))
                    .append('\n');
        }
        String whole = start + "write c " + ScenarioRuns.quote(stream.toString()) + "\n" + end;
        assertThat(ScenarioRuns.outcome(cut.append(end), seed))
                .as("%s", whole)
                .isEqualTo(ScenarioRuns.outcome(whole, seed));
    }
}

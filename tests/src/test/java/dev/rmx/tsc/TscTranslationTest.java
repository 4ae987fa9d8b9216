package dev.rmx.tsc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.screen.AnsiScreen;
import dev.rmx.devices.internal.screen.Screen;
import dev.rmx.support.ScenarioRuns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TscTranslationTest {
    private static final String CSI = "\033[";
    private static final int WIDTH = 12;
    private static final int HEIGHT = 5;
    private static final String TABS_SIMULATED =
            ",E0=192,E8=192,E9=192,E10=192,E11=192,E13=192,E15=192,E16=192,E20=192,E22=192,E23=192";

    /** Table F-5, by row number, with no count given. Row 40 is reserved. */
    private static List<String> table() {
        List<String> rows = new ArrayList<>(List.of("\033H", "\033c"));
        String listed =
                "C D A B H R Z G I 0W 1W 2W 3W 4W 5W 6W c 6n 0g 1g 2g 3g 4g P M X 0J 1J 2J 0K 1K 2K @ L U V T S";
        Arrays.stream(listed.split(" ", -1)).forEach(tail -> rows.add(CSI + tail));
        rows.add("");
        IntStream.rangeClosed(0, 20).forEach(mode -> rows.add(CSI + mode + "l"));
        IntStream.rangeClosed(0, 20).forEach(mode -> rows.add(CSI + mode + "h"));
        return rows;
    }

    @Test
    void eachRowIsTranslatedDiscardedAndPassedByItself() {
        List<String> rows = table();
        assertThat(rows).hasSize(83);
        String all = ScenarioRuns.quote(String.join("", rows));
        StringBuilder text = new StringBuilder("terminal tty tsc modes=\"T:U=32\"\nconnection c tty\n");
        for (int row = 0; row < rows.size(); row++) {
            if (row == 40) {
                text.append("write c osc\"T:E40=1\"\nexpect warning \"no escape sequence 40\"\n");
                continue;
            }
            String address = row == 6 ? "  " : row == 9 ? " " : "";
            Map<Integer, String> codes = new TreeMap<>(Map.of(1, "\001" + address, 158, "\033~" + address, 193, ""));
            for (var code : codes.entrySet()) {
                List<String> expected = new ArrayList<>(rows);
                expected.set(row, code.getValue());
                text.append("write c osc\"T:E%d=%d\"+%s+osc\"T:E%d=0\"\n".formatted(row, code.getKey(), all, row));
                text.append("expect output tty ")
                        .append(ScenarioRuns.quote(String.join("", expected)))
                        .append('\n');
            }
        }
        ScenarioRuns.outcome(text, 1);
    }

    @Test
    void onlyTheManualsRowsCanBeSimulated() {
        String text = IntStream.range(0, 83)
                .mapToObj(row -> "write c osc\"T:E" + row + "=192\"\n")
                .collect(Collectors.joining("", "terminal tty tsc\nconnection c tty\n", ""));
        String warnings = String.join("\n", ScenarioRuns.run(text, 1).warnings());
        assertThat(IntStream.range(0, 83).filter(row -> !warnings.contains("\"T:E" + row + "=192\"")))
                .containsExactly(0, 1, 6, 7, 8, 9, 10, 11, 13, 15, 16, 18, 19, 20, 22, 23);
    }

    @Test
    void aHugeCountIsBounded() {
        ScenarioRuns.outcome("""
                terminal tty tsc modes="T:E3=8"
                connection c tty
                write c "\\e[99999999999999D"
                expect output tty "\\b"*9999
                """, 1);
    }

    @Property(tries = 150, seed = "7")
    void anAdm3aShowsWhatAnAnsiScreenWould(@ForAll long seed) {
        // Its way down is a line feed, which scrolls at the bottom where CUD would stop; so CUD is left out.
        assertSamePicture("adm3a", "T:E2=12,E3=8,E4=11,E5=10,F=1,U=32,E6=" + (seed % 2 == 0 ? 93 : 192), "ACD", seed);
    }

    @Property(tries = 150, seed = "8")
    void aVt52ShowsWhatAnAnsiScreenWould(@ForAll long seed) {
        String modes = "T:E2=99,E3=100,E4=97,E5=98,E28=106,E31=107,F=1,U=32,E6=" + (seed % 2 == 0 ? 121 : 192);
        assertSamePicture("vt52", modes, "ABCDJK", seed);
    }

    @Property(tries = 50, seed = "9")
    void simulationFallsBackOnAnsiMovements(@ForAll long seed) {
        assertSamePicture("ansi", "T:E6=192", "ABCDJKLMPX@", seed);
    }

    private static void assertSamePicture(String screen, String modes, String finals, long seed) {
        Random random = new Random(seed);
        Screen ansi = new AnsiScreen(WIDTH, HEIGHT, 4);
        StringBuilder stream = new StringBuilder();
        for (int i = 0; i < 60; i++) {
            String piece = piece(random, finals);
            if (screen.equals("vt52") && piece.length() == 1 && ansi.column() == WIDTH) {
                // A VT52 does not wrap.
                piece = "\r\n";
            }
            ansi.accept(Bytes.of(piece));
            stream.append(piece);
        }
        String place = " column=" + ansi.column() + " row=" + ansi.row() + "\n";
        ScenarioRuns.outcome(
                "terminal tty tsc cup=row-first width=%d height=%d screen=%s modes=\"%s\"\n"
                                .formatted(WIDTH, HEIGHT, screen, modes + TABS_SIMULATED)
                        + "connection c tty\nwrite c " + ScenarioRuns.quote(stream.toString())
                        + "\nexpect screen tty " + ScenarioRuns.quote(ansi.text()) + place + "expect terminal tty"
                        + place,
                seed);
    }

    private static String piece(Random random, String finals) {
        char last = finals.charAt(random.nextInt(finals.length()));
        return switch (random.nextInt(12)) {
            case 0 -> CSI + random.nextInt(HEIGHT + 3) + ";" + random.nextInt(WIDTH + 3) + "H";
            case 1 -> CSI + random.nextInt(3) + "IZ".charAt(random.nextInt(2));
            case 2 -> CSI + random.nextInt(WIDTH + 3) + "G";
            case 3 ->
                List.of("\033H", CSI + "W", CSI + "2W", CSI + "g", CSI + "5;0W", CSI + "3g")
                        .get(random.nextInt(6));
            case 4, 5 -> CSI + (last == 'J' || last == 'K' ? "" : random.nextInt(4)) + last;
            case 6 -> "\r\n";
            default -> Character.toString('a' + random.nextInt(26));
        };
    }
}

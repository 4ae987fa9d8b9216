package dev.rmx.vms.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.Encoding;
import dev.rmx.devices.internal.screen.AnsiScreen;
import dev.rmx.devices.internal.screen.Screen;
import dev.rmx.vms.internal.core.ReadRules.Flag;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random editing, against a list of characters for the text and a model of a terminal for the display. */
class LineReaderTest {
    private static final String MARK = "\u0301";
    private static final List<String> TEXT = List.of("a", "b", "c", " ", "\t", "é", "ě", "日", "😀");
    private static final List<String> EDITS =
            List.of("\177", "\177", "\033[D", "\033[D", "\033[D", "\033[C", "\001", "\005", "\b", "\n", "\022", "\025");
    private static final int PAGE = 200;

    private final Bytes sent = new Bytes();
    private final TypeAhead typeAhead = new TypeAhead();
    private final List<String> line = new ArrayList<>();
    private int cursor;
    private boolean inserting;

    private LineReader reader(int width, boolean hasTabs) {
        Carriage carriage =
                new Carriage(new Carriage.Style(width, PAGE, Encoding.UTF_8, true, true, true, hasTabs, true, false));
        return new LineReader(new Echo(carriage, () -> sent), typeAhead, false);
    }

    private static void begin(LineReader reader, int size, Flag... more) {
        Set<Flag> flags = EnumSet.of(Flag.ECHO, Flag.TERMINATOR_ECHO, Flag.FILTER, Flag.EDITING, Flag.SCOPE);
        flags.addAll(List.of(more));
        reader.activate(new ReadRules(size, 0, Bytes.of("$ "), null, flags));
    }

    private void type(LineReader reader, String key) {
        for (byte each : ByteString.fromString(key).toArray()) {
            assertThat(reader.take(each & 0xFF)).isNull();
        }
        switch (key) {
            case "\177" -> deleteBackTo(Math.max(0, cursor - 1));
            case "\n" ->
                deleteBackTo(String.join(
                                "",
                                line.subList(0, cursor).stream()
                                        .map(each -> Character.isLetter(each.codePointAt(0)) ? "w" : " ")
                                        .toList())
                        .replaceFirst("w* *$", "")
                        .length());
            case "\025" -> deleteBackTo(0);
            case "\033[D" -> cursor = Math.max(0, cursor - 1);
            case "\033[C" -> cursor = Math.min(line.size(), cursor + 1);
            case "\b" -> cursor = 0;
            case "\005" -> cursor = line.size();
            case "\001" -> inserting = !inserting;
            case "\022" -> {}
            case MARK -> line.set(cursor - 1, line.get(cursor - 1) + MARK);
            default -> {
                line.subList(cursor, inserting ? cursor : Math.min(line.size(), cursor + 1))
                        .clear();
                line.add(cursor++, key);
            }
        }
    }

    private void deleteBackTo(int start) {
        line.subList(start, cursor).clear();
        cursor = start;
    }

    private String nextKey(Random random) {
        List<String> keys = random.nextInt(3) == 0 ? EDITS : TEXT;
        return cursor > 0 && line.get(cursor - 1).equals("a") && random.nextBoolean()
                ? MARK
                : keys.get(random.nextInt(keys.size()));
    }

    /** The screen's model has a byte in each cell. */
    private static String cells(String text) {
        return text.replace(MARK, "").replace("ě", "e").replace("日", "<>").replace("😀", "()");
    }

    /** The prompt and the first characters, as they look when they are simply typed. */
    private Screen typedAfresh(int count, int width) {
        Screen screen = new AnsiScreen(width, PAGE, 8);
        for (String character :
                Stream.concat(Stream.of("$", " "), line.stream().limit(count)).toList()) {
            String shown = character.equals("\t") ? " ".repeat(8 - (screen.column() - 1) % 8) : cells(character);
            int last = screen.column() - 1 + shown.length();
            screen.accept(Bytes.of(
                    last % width == 0 ? shown + "\r\n" : last > width && !shown.isBlank() ? "\r\n" + shown : shown));
        }
        return screen;
    }

    @Property(tries = 100, seed = "1")
    void anAnsiScreenLooksAsIfTheEditedLineHadSimplyBeenTyped(@ForAll long seed) {
        Random random = new Random(seed);
        int width = 8 * (1 + random.nextInt(4));
        edit(random, width, Flag.ANSI, screen -> {
            Screen upToCursor = typedAfresh(cursor, width);
            assertThat(screen.text()).isEqualTo(typedAfresh(line.size(), width).text());
            assertThat(List.of(screen.row(), screen.column()))
                    .isEqualTo(List.of(upToCursor.row(), upToCursor.column()));
        });
    }

    @Property(tries = 100, seed = "2")
    void onAnyScreenTheCursorsRowShowsThatPartOfTheLine(@ForAll long seed) {
        Random random = new Random(seed);
        int width = 8 * (1 + random.nextInt(4));
        edit(random, width, Flag.SCOPE, screen -> {
            Screen upToCursor = typedAfresh(cursor, width);
            assertThat(screen.column()).isEqualTo(upToCursor.column());
            assertThat(rowOf(screen, screen)).startsWith(rowOf(upToCursor, upToCursor));
            assertThat(rowOf(typedAfresh(line.size(), width), upToCursor)).startsWith(rowOf(screen, screen));
        });
    }

    private static String rowOf(Screen shown, Screen withCursor) {
        return shown.text().lines().skip(withCursor.row() - 1).findFirst().orElse("");
    }

    private void edit(Random random, int width, Flag kind, Consumer<Screen> check) {
        line.clear();
        sent.clear();
        cursor = 0;
        inserting = false;
        LineReader reader = reader(width, random.nextBoolean());
        begin(reader, 1000, kind);
        reader.catchUp();
        Screen screen = new AnsiScreen(width, PAGE, 8);
        for (int i = 0; i < 50; i++) {
            String key = nextKey(random);
            // Without ANSI, Ctrl/U on a wrapped line starts again at the margin, with no prompt.
            if (kind == Flag.ANSI
                    || !key.equals("\025")
                    || typedAfresh(cursor, width).row() == 1) {
                type(reader, key);
                screen.accept(Bytes.of(cells(sent.take().utf8String())));
                check.accept(screen);
            }
        }
        assertThat(reader.take(Ascii.CR).data().utf8String()).isEqualTo(String.join("", line));
    }

    @Property(tries = 100, seed = "3")
    void readsOfAnySizeLoseNoByteAndSplitNoCharacterThatTheyCouldHold(@ForAll long seed) {
        Random random = new Random(seed);
        boolean valid = random.nextBoolean();
        Bytes typed = new Bytes();
        for (int i = 0; i < 20; i++) {
            ByteString character = ByteString.fromString(TEXT.get(random.nextInt(TEXT.size())));
            typed.add(valid ? character : character.drop(random.nextInt(2)).dropRight(random.nextInt(2)));
        }
        typeAhead.putBack(typed.copy().concat(Bytes.of("\r")));
        LineReader reader = reader(9, false);
        Bytes read = new Bytes();
        int smallest = random.nextBoolean() ? 1 : 4;
        while (!typeAhead.isEmpty()) {
            int size = smallest + random.nextInt(4);
            begin(reader, size);
            ByteString data = reader.catchUp().data();
            assertThat(data.size()).isLessThanOrEqualTo(size);
            if (valid && smallest == 4) {
                assertThat(data.utf8String()).doesNotContain("\uFFFD");
            }
            read.add(data);
        }
        assertThat(read.copy()).isEqualTo(typed.copy());
    }
}
